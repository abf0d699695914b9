import { expect, it } from 'vitest';
import { pickRows } from '../../src/main/base/matrix.ts';
import { Cancelled, unwatched } from '../../src/main/jobs/control.ts';
import { mapStatus, readMap } from '../../src/main/map/read-map.ts';
import { updateMap } from '../../src/main/map/update-map.ts';
import { storeEmbedding } from '../../src/main/project/embeddings.ts';
import { deleteFaces, reshapeFace } from '../../src/main/project/faces/box-edits.ts';
import type { Project } from '../../src/main/project/project.ts';
import type { Layout } from '../../src/shared/map.ts';
import { faceset, facesetJson } from '../support/cli.ts';
import { temporaryFolder } from '../support/folders.ts';
import { writeLabelFolders } from '../support/pictures.ts';
import { newWorkspace, seedFace } from '../support/workspace.ts';
import { peopleVectors, shareBesideOwnPerson } from './people.ts';

const people = 6;
const vectors = peopleVectors(180, people);
const everyRow = Array.from({ length: 180 }, (_, row) => row);
const flat = { dimensions: 2 } as const;

function addFaces(project: Project, rows: number[]): void {
  project.store(() => {
    for (const row of rows)
      storeEmbedding(project, seedFace(project), project.settings.embedder, pickRows(vectors, [row]).data);
  });
}

async function mappedWorkspace(rows: number[]) {
  const workspace = newWorkspace();
  addFaces(workspace.project, rows);
  await updateMap(workspace, flat, unwatched);
  return { workspace, project: workspace.project, before: readMap(workspace.project, 2) };
}

it('places new faces, of known people and a new one, and moves no other', async () => {
  const early = everyRow.filter((row) => row < 150 && row % people !== 0);
  const late = everyRow.filter((row) => !early.includes(row));
  const { workspace, project, before } = await mappedWorkspace(early);
  addFaces(project, late);
  expect(mapStatus(project, 2).unplaced).toBe(late.length);

  await updateMap(workspace, flat, unwatched);
  const { positions } = readMap(project, 2);
  expect(positions).toHaveLength(3 * 180);
  expect(positions.slice(0, before.positions.length)).toEqual(before.positions);
  expect(shareBesideOwnPerson(positions, (row) => [...early, ...late][row]! % people)).toBeGreaterThan(0.98);
});

it('lays out a sample of a large set, and places the rest among it', async () => {
  const workspace = newWorkspace();
  addFaces(workspace.project, everyRow);
  await updateMap(workspace, { ...flat, perplexity: 8, mostAtOnce: 100 }, unwatched);
  const { ids, positions } = readMap(workspace.project, 2);
  expect(ids).toHaveLength(180);
  expect(shareBesideOwnPerson(positions, (row) => row % people)).toBeGreaterThan(0.98);
});

it('keeps the layout until a setting changes, and keeps it when the new one is cancelled', async () => {
  const { workspace, project, before } = await mappedWorkspace(everyRow);
  const { revision } = mapStatus(project, 2);
  await updateMap(workspace, flat, unwatched);
  await updateMap(workspace, { dimensions: 3 }, unwatched);
  expect(mapStatus(project, 2).revision).toBe(revision);

  const stopper = new AbortController();
  let frame: Layout | undefined;
  const report = ({ live }: { live?: unknown }) =>
    (frame ??= live as Layout) && stopper.abort(new Cancelled());
  await expect(
    updateMap(workspace, { ...flat, perplexity: 5, live: true }, { signal: stopper.signal, report }),
  ).rejects.toThrow(Cancelled);
  expect(frame?.ids).toEqual(before.ids);
  expect(readMap(project, 2)).toEqual(before);

  await updateMap(workspace, { ...flat, perplexity: 5 }, unwatched);
  expect(mapStatus(project, 2).settings).toEqual({ dimensions: 2, perplexity: 5, seed: 0 });
  expect(readMap(project, 2).positions).not.toEqual(before.positions);
});

it('drops a face that is deleted or gets a new box, and places it again after undo', async () => {
  const { workspace, project, before } = await mappedWorkspace(everyRow.slice(0, 20));
  reshapeFace(project, 2, { x: 5, y: 5, width: 40, height: 40 }, 0);
  deleteFaces(project, [1]);
  expect(readMap(project, 2).ids).toEqual(before.ids.slice(2));
  project.history.undo();
  await updateMap(workspace, flat, unwatched);
  expect(readMap(project, 2).ids).toEqual(before.ids.filter((id) => id !== 2));
});

it('prints a line for each face', async () => {
  const [project, pictures] = [`${temporaryFolder()}/project`, temporaryFolder()];
  await faceset('init', project, '--kind', 'whole');
  expect(await facesetJson('map', project)).toEqual([]);
  await faceset('add', project, await writeLabelFolders(pictures, { Ada: 3, Bo: 2 }));
  const [x, y, z] = Array(3).fill(expect.any(Number));
  expect(await facesetJson('map', project)).toEqual([1, 2, 3, 4, 5].map((id) => ({ id, x, y })));
  expect((await facesetJson('map', project, '--dimensions', '3'))[0]).toEqual({ id: 1, x, y, z });
  expect((await faceset('map', project, '--dimensions', '4')).code).toBe(2);
});
