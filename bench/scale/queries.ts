import { labelFaces } from '../../src/main/project/faces/decisions.ts';
import { listFaceIds } from '../../src/main/project/faces/list.ts';
import { getFaces } from '../../src/main/project/faces/read.ts';
import { openProject } from '../../src/main/project/open.ts';
import { summarise } from '../../src/main/project/summary.ts';
import { faceSorts, type FaceFilter } from '../../src/shared/project.ts';
import { medianSeconds } from '../support/timing.ts';

const filters: Record<string, FaceFilter> = {
  'one label': { labelId: 5 },
  unlabelled: { states: ['unlabelled'] },
  rejected: { states: ['rejected'] },
  'small faces': { maxSize: 48 },
  'drawn boxes': { origin: 'person' },
  'file name': { text: 'son 12/' },
};

/** Milliseconds for each of the grid's questions and for a large edit. */
export async function timeQueries(folder: string): Promise<Record<string, number>> {
  const project = openProject(folder);
  const ids = listFaceIds(project);
  const scattered = ids.filter((_, index) => index % (ids.length / 10_000) === 0);
  let edits = 0;
  const operations: [string, () => unknown][] = [
    ['sidebar counts', () => summarise(project)],
    ['a screenful of faces', () => getFaces(project, scattered.slice(5000, 5150))],
    ...faceSorts.map((sort): [string, () => unknown] => [
      `first page, sorted ${sort}`,
      () => listFaceIds(project, {}, sort, 600),
    ]),
    ...faceSorts.map((sort): [string, () => unknown] => [
      `every id, sorted ${sort}`,
      () => listFaceIds(project, {}, sort),
    ]),
    ...Object.entries(filters).map(([name, filter]): [string, () => unknown] => [
      `filter: ${name}`,
      () => listFaceIds(project, filter, 'added', 600),
    ]),
    ['label 10,000 faces', () => labelFaces(project, scattered, `Edit ${++edits}`)],
    ['undo that', () => project.history.undo()],
  ];
  const times: Record<string, number> = {};
  for (const [name, operation] of operations) times[name] = 1000 * (await medianSeconds(operation, 3));
  project.close();
  return times;
}
