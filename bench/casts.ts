// How well an anime embedder tells a cast apart, from import to groups. --only SERIES,SERIES names other casts.
import { regroup } from '../src/main/curate/groups/regroup.ts';
import { dot, rowOf } from '../src/main/base/matrix.ts';
import { unwatched } from '../src/main/jobs/control.ts';
import { getFace } from '../src/main/project/faces/read.ts';
import type { Project } from '../src/main/project/project.ts';
import type { Workspace } from '../src/main/project/workspace.ts';
import { vectorSpace } from '../src/main/vectors/vector-space.ts';
import { defaultGroupSettings } from '../src/shared/curate.ts';
import { pairCounts } from './curate/pairs.ts';
import { dataFiles, flags, withImported } from './curate/scratch.ts';
import { centreFaces, type Subject } from './curate/truth.ts';

const heldOut = 'ensemble-stars,pokemon-masters,honkai-3rd-chibi';

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

function meanAveragePrecision(project: Project, subjects: Subject[]): number {
  const names = new Map(subjects.map(({ id, name }) => [id, name]));
  const stored = vectorSpace(project).read([...names.keys()]);
  const faces = stored.ids.map((id, row) => ({ name: names.get(id), vector: rowOf(stored, row) }));
  const averages = faces.flatMap((face) => {
    const ranks = faces
      .filter((other) => other !== face)
      .map(({ name, vector }) => ({ name, similarity: dot(vector, face.vector) }))
      .sort((a, b) => b.similarity - a.similarity)
      .flatMap(({ name }, rank) => (name === face.name ? [rank + 1] : []));
    return ranks.length > 0 ? [mean(ranks.map((rank, found) => (found + 1) / rank))] : [];
  });
  return mean(averages);
}

async function pairF1(workspace: Workspace, subjects: Subject[]): Promise<number> {
  await regroup(workspace, defaultGroupSettings, unwatched);
  const { found, wanted, right } = pairCounts(
    subjects.map(({ id, name }) => ({ group: getFace(workspace.project, id).groupId, truth: name })),
  );
  return (2 * right) / (found + wanted);
}

const results: { precision: number; f1: number }[] = [];
const print = (name: string, precision: number, f1: number) =>
  console.log(`${name}: mAP ${precision.toFixed(3)}, pair F1 of the default groups ${f1.toFixed(3)}`);

for (const series of (flags.only ?? heldOut).split(',')) {
  const files = dataFiles(`anime/more-casts/${series}`, flags.quick ? { folders: 4, each: 6 } : {});
  await withImported({ name: series, kind: 'anime', files }, async (workspace) => {
    const subjects = centreFaces(workspace.project);
    const precision = meanAveragePrecision(workspace.project, subjects);
    const f1 = await pairF1(workspace, subjects);
    results.push({ precision, f1 });
    print(`${series}, ${subjects.length} faces`, precision, f1);
  });
}
print('mean', mean(results.map(({ precision }) => precision)), mean(results.map(({ f1 }) => f1)));
