// Within each cast: mean average precision of the stored and the smoothed vectors, and pair F1 of the default groups.
import { rowOf, similaritiesTo, type Matrix } from '../src/main/base/matrix.ts';
import { duplicateLinks } from './curate/near-duplicates.ts';
import { averageLinkage, cutAt } from '../src/main/curate/groups/linkage.ts';
import { regroup } from '../src/main/curate/groups/regroup.ts';
import { suggestLabels } from '../src/main/curate/labels/suggest.ts';
import { unwatched } from '../src/main/jobs/control.ts';
import { nearestNeighbours } from '../src/main/neighbours/index.ts';
import { inList } from '../src/main/project/database.ts';
import { labelFaces } from '../src/main/project/faces/decisions.ts';
import { getFace } from '../src/main/project/faces/read.ts';
import { labelNames } from '../src/main/project/labels.ts';
import type { Workspace } from '../src/main/project/workspace.ts';
import { smoothedVectors } from '../src/main/vectors/smoothed.ts';
import { vectorSpace } from '../src/main/vectors/vector-space.ts';
import { defaultGroupSettings, type Suggestion } from '../src/shared/curate.ts';
import { pairCounts } from './curate/pairs.ts';
import { chosenCasts, withCast, type CastPicture } from './tidy/casts.ts';

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

function meanAveragePrecision(vectors: Matrix, names: string[]): number {
  return mean(
    names.flatMap((name, row) => {
      const toAll = similaritiesTo(vectors, rowOf(vectors, row));
      const ranked = [...names.keys()].filter((other) => other !== row).sort((a, b) => toAll[b]! - toAll[a]!);
      const ranks = ranked.flatMap((other, rank) => (names[other] === name ? rank + 1 : []));
      return ranks.length === 0 ? [] : mean(ranks.map((rank, found) => (found + 1) / rank));
    }),
  );
}

function pairF1(groups: (number | null)[], names: string[]): number {
  const { found, wanted, right } = pairCounts(groups.map((group, row) => ({ group, truth: names[row]! })));
  return (2 * right) / (found + wanted);
}

/** Up to five faces of three people in four are labelled. The fourth should come out unknown. */
async function suggestionF1s(workspace: Workspace, nameOf: Map<number, string>): Promise<number[]> {
  const people = [...Map.groupBy(nameOf.keys(), (id) => nameOf.get(id)!)].filter((_, at) => at % 4 !== 3);
  for (const [name, ids] of people)
    labelFaces(workspace.project, ids.filter((_, at) => at % 2 === 0).slice(0, 5), name);
  const [known, names] = [new Set(people.map(([name]) => name)), labelNames(workspace.project)];
  const f1 = (suggestions: Suggestion[]) => {
    const right = suggestions.filter(({ id, labelId }) => names.get(labelId ?? 0) === nameOf.get(id));
    const given = suggestions.filter(({ labelId }) => labelId !== null);
    return (
      (2 * right.length) / (given.length + suggestions.filter(({ id }) => known.has(nameOf.get(id)!)).length)
    );
  };
  const suggestions = await suggestLabels(workspace.project, unwatched);
  const ids = suggestions.map(({ id }) => id);
  return [f1(await suggestLabels(workspace.project, unwatched, ids)), f1(suggestions)];
}

async function measure(workspace: Workspace, pictures: CastPicture[], people: number) {
  const { project } = workspace;
  const links = duplicateLinks(project);
  const chosen = new Set([...new Set(pictures.map(({ name }) => name))].slice(0, people));
  const nameOf = new Map<number, string>();
  const taken = new Set<number>();
  for (const { id, originalId, name, faceId } of pictures) {
    const isRepeat = id !== originalId || links.get(id)?.some((other) => taken.has(other));
    if (isRepeat || faceId === undefined || !chosen.has(name)) continue;
    taken.add(id);
    nameOf.set(faceId, name);
  }
  const ids = [...nameOf.keys()].sort((a, b) => a - b);
  const names = ids.map((id) => nameOf.get(id)!);
  project.db.run(`DELETE FROM faces WHERE id NOT IN ${inList}`, JSON.stringify(ids));

  const space = vectorSpace(project);
  const stored = space.read(ids);
  const threshold = 1 - space.groupDistance;
  const plainGroups = cutAt(
    await averageLinkage(stored, await nearestNeighbours(stored, 15), threshold),
    ids.length,
    threshold,
  );
  await regroup(workspace, defaultGroupSettings, unwatched);
  const groups = ids.map((id) => getFace(project, id).groupId);
  return [
    meanAveragePrecision(stored, names),
    meanAveragePrecision(await smoothedVectors(workspace, ids, unwatched), names),
    pairF1([...plainGroups], names),
    pairF1(groups, names),
    ...(await suggestionF1s(workspace, nameOf)),
  ];
}

const columns = ['mAP', 'groups F1', 'suggestions F1'].flatMap((name) => [
  `${name}, stored`,
  `${name}, smoothed`,
]);
const asRow = (values: number[]) =>
  Object.fromEntries(columns.map((name, at) => [name, Number(values[at]!.toFixed(3))]));
for (const people of [Infinity, 2, 1]) {
  const table: Record<string, Record<string, number>> = {};
  for (const cast of chosenCasts())
    table[cast.name] = asRow(
      await withCast(cast, (workspace, pictures) => measure(workspace, pictures, people)),
    );
  console.log(people === Infinity ? 'Whole casts, without repeats' : `Only the first ${people} of each cast`);
  console.table(table);
}
