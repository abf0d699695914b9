// Each trial starts from an unlabelled project and gives one line of results.
import { seededRandom } from '../../src/main/base/random.ts';
import { afterImport } from '../../src/main/curate/after-import.ts';
import { regroup } from '../../src/main/curate/groups/regroup.ts';
import { checkLabels } from '../../src/main/curate/labels/check.ts';
import { suggestLabels } from '../../src/main/curate/labels/suggest.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { labelFaces } from '../../src/main/project/faces/decisions.ts';
import { getFace } from '../../src/main/project/faces/read.ts';
import { ensureLabel, labelNames } from '../../src/main/project/labels.ts';
import type { Project } from '../../src/main/project/project.ts';
import type { Workspace } from '../../src/main/project/workspace.ts';
import { defaultGroupSettings } from '../../src/shared/curate.ts';
import { pairCounts } from './pairs.ts';
import { share } from './scratch.ts';
import type { Subject } from './truth.ts';

export type Trial = (workspace: Workspace, subjects: Subject[]) => Promise<string>;

const byName = (subjects: Subject[]) => Map.groupBy(subjects, ({ name }) => name);

function labelAll(project: Project, subjects: Subject[]): void {
  for (const [name, some] of byName(subjects))
    labelFaces(
      project,
      some.map(({ id }) => id),
      name,
    );
}

export const groups: Trial = async (workspace, subjects) => {
  const lines = [];
  for (const strictness of [0, 0.25, defaultGroupSettings.strictness, 0.75, 1]) {
    await regroup(workspace, { ...defaultGroupSettings, strictness }, unwatched);
    const placed = subjects.map(({ id, name }) => ({
      group: getFace(workspace.project, id).groupId,
      truth: name,
    }));
    const { found, wanted, right } = pairCounts(placed);
    lines.push(
      `\n    strictness ${strictness}: pair precision ${share(right, found)}, recall ${share(right, wanted)}`,
    );
  }
  return lines.join('');
};

/** Five faces of each person are labelled, except for every fourth person, who should come out unknown. */
export const suggestions: Trial = async (workspace, subjects) => {
  const known = new Map([...byName(subjects)].filter((_, index) => index % 4 !== 3));
  labelAll(
    workspace.project,
    [...known.values()].flatMap((some) => some.slice(0, 5)),
  );
  const names = labelNames(workspace.project);
  const truth = new Map(subjects.map(({ id, name }) => [id, known.has(name) ? name : undefined]));
  const outcomes = (await suggestLabels(workspace.project, unwatched))
    .filter(({ id }) => truth.has(id))
    .map((suggestion) => ({
      ...suggestion,
      isRight: names.get(suggestion.labelId ?? 0) === truth.get(suggestion.id),
    }));
  const rightAmong = (wanted: (outcome: (typeof outcomes)[number]) => unknown) =>
    share(outcomes.filter(wanted).filter(({ isRight }) => isRight).length, outcomes.filter(wanted).length);
  return [
    `precision ${rightAmong(({ labelId }) => labelId)}`,
    `at confidence 0.9 ${rightAmong(({ labelId, confidence }) => labelId && confidence >= 0.9)}`,
    `recall ${rightAmong(({ id }) => truth.get(id))}`,
    `strangers unknown ${rightAmong(({ id }) => !truth.get(id))}`,
  ].join(', ');
};

/** A tenth of the labels are swapped at random, five times over. */
export const mislabelled: Trial = async (workspace, subjects) => {
  const names = [...byName(subjects).keys()];
  let [swaps, listed, caught, listedBefore] = [0, 0, 0, 0];
  const listWith = async (labelled: Subject[]) => {
    labelAll(workspace.project, labelled);
    return (await checkLabels(workspace.project, unwatched)).mislabelled.map(({ id }) => id);
  };
  const before = new Set(await listWith(subjects));
  for (let seed = 1; seed <= 5; seed++) {
    const random = seededRandom(seed);
    const drawn = subjects.map((subject) => ({ subject, lot: random() })).sort((a, b) => a.lot - b.lot);
    const swapped = new Set(
      drawn.slice(0, Math.round(subjects.length / 10)).map(({ subject }) => subject.id),
    );
    const another = (name: string) =>
      names.filter((other) => other !== name)[Math.floor(random() * (names.length - 1))]!;
    const list = await listWith(
      subjects.map((face) => (swapped.has(face.id) ? { ...face, name: another(face.name) } : face)),
    );
    swaps += swapped.size;
    listed += list.length;
    caught += list.filter((id) => swapped.has(id)).length;
    listedBefore += list.filter((id) => !swapped.has(id) && before.has(id)).length;
  }
  return (
    `recall ${share(caught, swaps)}, precision ${share(caught, listed)}; ` +
    `${before.size} are listed with no swaps, and without those precision is ${share(caught, listed - listedBefore)}`
  );
};

/** Every other person has a third of their faces under a second name. */
export const lookAlikes: Trial = async (workspace, subjects) => {
  const split = [...byName(subjects).values()].filter((_, index) => index % 2 === 0);
  labelAll(workspace.project, subjects);
  const aliases = split.flatMap((some) => some.filter((_, index) => index % 3 === 0));
  labelAll(
    workspace.project,
    aliases.map((face) => ({ ...face, name: `${face.name} again` })),
  );
  const names = labelNames(workspace.project);
  const pairs = (await checkLabels(workspace.project, unwatched)).lookAlikes;
  const right = pairs.filter(
    ({ fromId, intoId }) => names.get(fromId) === `${names.get(intoId)} again`,
  ).length;
  return `recall ${share(right, split.length)}, precision ${share(right, pairs.length)}`;
};

/** The worst start: in every group shot, the folder's label is on a face other than the centre one. */
export const groupShots: Trial = async (workspace, subjects) => {
  const { project } = workspace;
  for (const { id, pictureId, name, others } of subjects) {
    const labelId = ensureLabel(project, name);
    project.db.run('UPDATE pictures SET label_id = ? WHERE id = ?', labelId, pictureId);
    project.db.run('UPDATE faces SET claim_id = ? WHERE id = ?', labelId, others[0] ?? id);
  }
  await afterImport(workspace, unwatched);
  const shots = subjects.filter(({ others }) => others.length > 0);
  const moved = shots.filter(({ id }) => getFace(project, id).labelId !== null);
  return `label moved to the centre face in ${share(moved.length, shots.length)}`;
};
