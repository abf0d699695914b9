// What sources claim, what the judge thinks and what people decide are kept apart, and every reader agrees on the result.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { atOnce } from '../../src/main/base/steps.ts';
import { readEvidence, readUnits } from '../../src/main/curate/judge/evidence.ts';
import { Judge } from '../../src/main/curate/judge/judge.ts';
import { shippedScorer } from '../../src/main/curate/judge/network.ts';
import { withJudge } from '../../src/main/curate/judge/resident.ts';
import { checkLabels } from '../../src/main/curate/labels/check.ts';
import { disbelievedFaces, suggestLabels } from '../../src/main/curate/labels/suggest.ts';
import { overview } from '../../src/main/curate/overview.ts';
import { answerQuestions, confirmAndSettle } from '../../src/main/curate/tidy/answers.ts';
import { queuedQuestions } from '../../src/main/curate/tidy/lists.ts';
import { renewVerdicts, tidy } from '../../src/main/curate/tidy/tidy.ts';
import { filterFaces } from '../../src/main/export/plan/filter.ts';
import { recognise } from '../../src/main/identify/recogniser.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { labelledSamples } from '../../src/main/learn/samples.ts';
import { storeEmbedding } from '../../src/main/project/embeddings.ts';
import { deleteFaces, drawFace, reshapeFace } from '../../src/main/project/faces/box-edits.ts';
import {
  labelFaces,
  rejectFaces,
  restoreFaces,
  takeBack,
  unlabelFaces,
} from '../../src/main/project/faces/decisions.ts';
import { allFaces, getFace } from '../../src/main/project/faces/read.ts';
import { mergeLabels } from '../../src/main/project/label-edits.ts';
import { labelNamed, listLabels } from '../../src/main/project/labels.ts';
import type { Project } from '../../src/main/project/project.ts';
import { writeSetting } from '../../src/main/project/settings.ts';
import type { Workspace } from '../../src/main/project/workspace.ts';
import { fewestRowsUpdated } from '../../src/main/vectors/resident-index.ts';
import { vectorSpace } from '../../src/main/vectors/vector-space.ts';
import { defaultExportSettings } from '../../src/shared/export.ts';
import { newWorkspace } from '../support/workspace.ts';
import { addFace, addFaces, everyFace, lookOf } from './people.ts';

const run = (workspace: Workspace) => tidy(workspace, {}, unwatched);
const exported = (project: Project) =>
  filterFaces(project, defaultExportSettings('human'), new Set(), {}).faces;
const isExported = (project: Project, id: number) => exported(project).some((face) => face.id === id);

function cast() {
  const workspace = newWorkspace('human');
  workspace.project.db.connection.pragma('synchronous = OFF');
  const [ada, bo] = [addFaces(workspace.project, 12, 1, 'Ada'), addFaces(workspace.project, 12, 2, 'Bo')];
  return { workspace, project: workspace.project, ada, bo };
}

/** Two faces under one name that has no other, so that tidy can only ask. */
const addPair = (project: Project) => [addFace(project, 4, 'Di'), addFace(project, 5, 'Di')];

it('takes a box for a word on the box alone', async () => {
  const { workspace, project } = cast();
  const [stranger, [unsure]] = [addFace(project, 9, 'Ada'), addPair(project)];
  await run(workspace);
  for (const id of [stranger, unsure]) reshapeFace(project, id, { x: 21, y: 20, width: 50, height: 50 });
  const bystander = drawFace(project, getFace(project, stranger).pictureId, {
    x: 1,
    y: 1,
    width: 15,
    height: 15,
  });
  expect([getFace(project, stranger).state, getFace(project, unsure).unsure]).toEqual(['rejected', true]);
  expect(bystander).toMatchObject({ state: 'suggested', unsure: true });
  expect([stranger, unsure, bystander.id].filter((id) => isExported(project, id))).toEqual([]);
});

it('asks about those in a named group who do not fit, and flags two people under one name', async () => {
  const { workspace, project } = cast();
  const [cy, stray] = [addFaces(project, 12, 3), addFace(project, 2)];
  labelFaces(project, [...cy, stray], 'Cy', { together: true });
  const second = addFaces(project, 7, 7);
  labelFaces(project, [...addFaces(project, 9, 6), ...second], 'Eve');

  expect(await run(workspace)).toMatchObject({
    unsure: 1,
    mixed: [{ labelId: labelNamed(project, 'Eve').id, faceIds: second }],
  });
  expect(getFace(project, stray)).toMatchObject({ state: 'confirmed', unsure: true });
  expect(queuedQuestions(project)).toEqual([
    { id: stray, labelId: labelNamed(project, 'Cy').id, chance: expect.closeTo(0, 1) },
  ]);
  expect([cy[0], stray].map((id) => isExported(project, id))).toEqual([true, false]);
  expect((await checkLabels(project, unwatched)).mixed).toHaveLength(1);
});

it('confirms an unsure face just as it takes a yes', async () => {
  const { workspace, project } = cast();
  const [id] = addPair(project);
  await run(workspace);
  await confirmAndSettle(project, [id]);
  const confirmed = everyFace(project);
  project.history.undo();
  await answerQuestions(project, [{ id, labelId: labelNamed(project, 'Di').id, yes: true }], unwatched);
  expect(everyFace(project)).toEqual(confirmed);
});

it('keeps doubted labels from Teach, and names a face alike in Suggest and Identify', async () => {
  const { workspace, project } = cast();
  const [swapped, pair] = [addFace(project, 2, 'Ada'), addPair(project)];
  expect([...(await disbelievedFaces(project, unwatched))]).toContain(swapped);
  const open = [1, 2, 8].map((person) => addFace(project, person));
  const suggestions = await suggestLabels(project, unwatched, open);
  const verdicts = await recognise(
    project,
    [1, 2, 8].map((person) => lookOf(person, 999)),
  );
  expect(verdicts.map(({ label }) => label)).toEqual(['Ada', 'Bo', null]);
  expect(open.map((id) => suggestions.find((one) => one.id === id).labelId)).toEqual([1, 2, null]);

  await run(workspace);
  const learnt = labelledSamples(project, project.settings.embedder).map(({ id }) => id);
  expect([swapped, ...pair].filter((id) => learnt.includes(id))).toEqual([]);
});

it('grows a name from one reference through a track, and never to the face beside it', async () => {
  const workspace = newWorkspace('human');
  const { project } = workspace;
  const [reference] = [addFace(project, 1, 'Ada'), addFace(project, 2, 'Bo')];
  project.db.run("UPDATE faces SET claimed_by = 'reference'");
  const [ada, strangers] = [
    addFaces(project, 10, 1),
    [5, 6, 7].flatMap((person) => addFaces(project, 6, person)),
  ];
  // A look that is too far from her to be named by itself.
  const [tracked, alone] = addFaces(project, 2, 1, null, { spread: 2.6 });
  project.db.run(
    "UPDATE pictures SET video = 'a.mp4', time = id, sequence = iif(id IN (?, ?, ?), 'one', id) WHERE id > 2",
    ada[0],
    ada[1],
    tracked,
  );

  await run(workspace);
  expect(exported(project).map(({ id }) => id)).toEqual([...ada, tracked]);
  expect([reference, alone, ...strangers].filter((id) => getFace(project, id).state === 'suggested')).toEqual(
    [],
  );
});

/** Other vectors for the same faces, as after a change of embedder. */
function changeModel(project: Project, number: number) {
  const model = `imported:${number}`;
  const space = vectorSpace(project);
  for (const { id } of [...allFaces(project)])
    storeEmbedding(project, id, model, space.read([id]).data.toReversed());
  writeSetting(project.db, 'signatures', { model, scale: { matchSimilarity: 0.4, groupDistance: 0.6 } });
}

async function expectFullPassAgrees(project: Project) {
  await withJudge(project, unwatched, (judge) => {
    const { index } = judge;
    const fresh = new Judge(index, shippedScorer());
    const rows = readEvidence(project, fresh.evidence, index, project.db.values('SELECT id FROM pictures'));
    readUnits(project, fresh.evidence, index);
    atOnce(fresh.update(rows));
    expect(rows.map((row) => judge.optionsOf(row))).toEqual(rows.map((row) => fresh.optionsOf(row)));
  });
}

const anyStep = fc.tuple(fc.nat(13), fc.nat(), fc.integer({ min: 1, max: 5 }));

/** Returns whether it was automatic work. */
async function take(workspace: Workspace, [which, number, person]: number[]) {
  const { project } = workspace;
  const ids = project.db.values<number>('SELECT id FROM faces');
  const [id, name] = [ids[number % ids.length], ['Ada', 'Bo', 'Cy'][number % 3]];
  const add = (face = {}) => {
    const added = addFace(project, person, 'pictureId' in face || number % 4 === 0 ? null : name, face);
    storeEmbedding(project, added, vectorSpace(project).key, lookOf(person, added));
  };
  const [question] = queuedQuestions(project);
  const labelIds = listLabels(project).map(({ id }) => id);
  await [
    () => add(),
    () => add({ pictureId: getFace(project, id).pictureId }),
    () => run(workspace),
    () => run(workspace),
    () => (changeModel(project, number), renewVerdicts(workspace, unwatched)),
    () => labelFaces(project, [id], name, { together: person > 2 }),
    () => confirmAndSettle(project, [question?.id ?? id]),
    () => question && answerQuestions(project, [{ ...question, yes: person > 2 }], unwatched),
    () => rejectFaces(project, [id]),
    () => (person > 2 ? restoreFaces : takeBack)(project, ids),
    () => unlabelFaces(project, [id]),
    () => deleteFaces(project, [id]),
    () => labelIds.length > 2 && mergeLabels(project, labelIds.at(-1), labelIds[0]),
    () => project.history.undo(),
  ][which]();
  return which < 5;
}

it('counts alike everywhere, changes no decision and judges as a full pass does, whatever happens', async () => {
  const { workspace, project } = cast();
  const decisions = () =>
    project.db.rows('SELECT id, x, named, name_id, refused, keep FROM faces WHERE decided');
  for (const step of fc.sample(anyStep, { seed: 3, numRuns: 120 })) {
    const before = decisions();
    if (await take(workspace, step)) expect(decisions()).toEqual(before);

    const written = Map.groupBy(exported(project), ({ labelId }) => labelId);
    const { labels: cards } = await overview(workspace, unwatched);
    for (const { id, clean } of listLabels(project)) {
      const shown = [...allFaces(project)].filter(
        (face) => face.labelId === id && !face.unsure && face.state !== 'rejected',
      );
      expect([clean, cards.find((card) => card.id === id).clean, shown.length]).toEqual(
        Array(3).fill(written.get(id)?.length ?? 0),
      );
    }
    const stale = 'SELECT count(*) FROM faces WHERE NOT settled AND keep IS NOT 0 AND judged_with <> ?';
    if (step[0] === 4) expect(project.db.count(stale, vectorSpace(project).key)).toBe(0);
    await expectFullPassAgrees(project);
  }
});

it('judges a project that is too large to index afresh as a full pass does', async () => {
  const { workspace, project } = cast();
  project.store(() => {
    for (let person = 10; person < 10 + fewestRowsUpdated / 30; person++)
      addFaces(project, 30, person, `Person ${person}`);
  });
  const first = await withJudge(project, unwatched, ({ index }) => index);
  for (const step of fc.sample(anyStep, { seed: 4, numRuns: 40 }))
    if (![2, 3, 4].includes(step[0]))
      await take(workspace, step).then(() => withJudge(project, unwatched, () => {}));
  await expectFullPassAgrees(project);

  addFace(project, 11, 'Person 12');
  await withJudge(project, unwatched, ({ index, lastJudged }) => {
    expect(index).toBe(first);
    expect(lastJudged.length).toBeLessThan(fewestRowsUpdated / 3);
  });
});
