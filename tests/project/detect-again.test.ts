import { describe, expect, test } from 'vitest';
import { addPaths } from '../../src/main/intake/add-paths.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { catchUp } from '../../src/main/maintain/catch-up.ts';
import { bestFit } from '../../src/main/process/best-fit.ts';
import { reconcile } from '../../src/main/process/reconcile.ts';
import { readEmbeddings } from '../../src/main/project/embeddings.ts';
import { deleteFaces, drawFace, reshapeFace } from '../../src/main/project/faces/box-edits.ts';
import { labelFaces, rejectFaces } from '../../src/main/project/faces/decisions.ts';
import { allFaces, getFaces } from '../../src/main/project/faces/read.ts';
import { drawScenes } from '../../src/main/sample/draw-scenes.ts';
import { sharp } from '../../src/main/vision/sharp.ts';
import { temporaryFolder } from '../support/folders.ts';
import { writeInto } from '../support/pictures.ts';
import { newWorkspace } from '../support/workspace.ts';

const at = (x: number, side = 40) => ({ box: { x, y: 0, width: side, height: side }, score: 1 });

describe('reconcile', () => {
  test("moves, adds and removes the machine's faces, and keeps off settled boxes", () => {
    const [kept, lost, shifted, fresh, onSettled] = [at(0), at(100), at(4), at(200), at(305, 25)];
    expect(reconcile([kept, lost], [at(300).box], [shifted, fresh, onSettled])).toEqual({
      moved: [[kept, shifted]],
      added: [fresh],
      removed: [lost],
    });
  });

  test('a large box drawn around a crowd does not swallow its small faces', () => {
    expect(reconcile([], [at(0, 400).box], [at(50)]).added).toHaveLength(1);
  });
});

test('the central face is the subject, over a slightly larger one at the edge', () => {
  const central = { box: { x: 100, y: 100, width: 100, height: 100 }, score: 0.99 };
  expect(bestFit([at(0, 120), central], { width: 300, height: 300 })).toBe(central);
});

test('changing the detector and embedder keeps every decision that a person made', async () => {
  const workspace = newWorkspace('anime');
  const { project } = workspace;
  const folder = temporaryFolder();
  for (const { name, svg } of drawScenes().filter(({ name }) => /^Akane-[1-6]$/.test(name))) {
    writeInto(folder, `Akane/${name}.png`, await sharp(Buffer.from(svg)).png().toBuffer());
  }
  await addPaths(workspace, [folder], {}, unwatched);
  const [labelled, rejected, deleted, reshaped, untouched] = [...allFaces(project)];
  labelFaces(project, [labelled.id], 'Someone else');
  rejectFaces(project, [rejected.id]);
  deleteFaces(project, [deleted.id]);
  reshapeFace(project, reshaped.id, { ...reshaped.box, x: reshaped.box.x + 9 }, 5);
  const drawn = drawFace(project, untouched.pictureId, { x: 0, y: 0, width: 30, height: 30 });
  const decidedIds = [labelled.id, rejected.id, reshaped.id, drawn.id];
  const decided = getFaces(project, decidedIds);

  project.configure({
    detector: 'cascade',
    detectorSettings: { minNeighbours: 2, scaleFactor: 1.07 },
    embedder: 'colour-histogram',
  });
  await catchUp(workspace, unwatched);

  const after = [...allFaces(project)];
  expect(getFaces(project, decidedIds)).toEqual(decided);
  expect(after.filter(({ pictureId }) => pictureId === deleted.pictureId)).toEqual([]);
  expect(after.filter(({ pictureId }) => pictureId === labelled.pictureId)).toHaveLength(1);
  const moved = after.find(({ id }) => id === untouched.id);
  expect(moved).toMatchObject({ state: 'suggested', labelId: untouched.labelId });
  expect(moved.box).not.toEqual(untouched.box);
  expect(
    readEmbeddings(
      project,
      'colour-histogram',
      after.map(({ id }) => id),
    ).ids,
  ).toHaveLength(after.length);
});
