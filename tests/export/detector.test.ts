import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { storeOtherFaces, storeSurroundings } from '../../src/main/project/surroundings.ts';
import { amountOf } from '../../src/shared/export.ts';
import { newWorkspace } from '../support/workspace.ts';
import { addLabels, addPicture } from './drawn-project.ts';
import { exported } from './exporting.ts';

const read = (folder: string, file: string) => readFileSync(join(folder, file), 'utf8');
const cocoIn = (folder: string) => JSON.parse(read(folder, 'annotations/instances_train.json'));

it('exports the pictures that are known to have no face, and not those where none was found', async () => {
  const workspace = newWorkspace();
  await addLabels(workspace.project, { face: 1 });
  await addPicture(workspace.project, []);
  await addPicture(workspace.project, [], { detectedWith: 'any' });
  workspace.project.db.run('UPDATE pictures SET dismissed = 1 WHERE id = 2');
  const yolo = await exported(workspace, { format: 'yolo' });
  expect(amountOf(yolo)).toBe('1 face with 1 label, and 1 picture without any');
  expect(yolo.warnings).toEqual(['Left out, since no face was found there: 1 picture.']);
  expect(readdirSync(join(yolo.folder, 'images/train'))).toEqual(['1.jpg', '2.jpg']);
  expect(read(yolo.folder, 'labels/train/2.txt')).toBe('');
  const { folder } = await exported(workspace, { format: 'coco', split: [99, 1, 0] });
  expect(cocoIn(folder)).toMatchObject({ images: [{ id: 1 }, { id: 2 }], annotations: [{ image_id: 1 }] });
});

it('gives one class to every real face of an exported picture', async () => {
  const workspace = newWorkspace();
  const { db } = workspace.project;
  const detected = {
    label: null,
    origin: 'detector',
    score: 0.9,
    box: { x: 80, y: 9, width: 40, height: 40 },
  } as const;
  await addPicture(workspace.project, [{ label: 'Ada' }, detected, detected, detected, detected]);
  await addPicture(workspace.project, [detected]);
  db.run(
    "UPDATE faces SET unfit = CASE id WHEN 3 THEN 'blurred' WHEN 4 THEN 'not-a-face' END, keep = iif(id = 5, 0, NULL)",
  );
  const { folder, advice } = await exported(workspace, { format: 'coco', oneClass: true });
  expect(cocoIn(folder)).toMatchObject({
    categories: [{ name: 'face' }],
    annotations: [{ id: 1 }, { id: 2 }, { id: 3 }],
  });
  expect(advice.join()).toContain('Without a box in the exported pictures: 1 ');
});

it("writes a video's frame once, without its bars and with the faces of every track", async () => {
  const workspace = newWorkspace();
  const { project } = workspace;
  const boxes = [10, 60, 110].map((x) => ({ x, y: 30, width: 40, height: 40 }));
  for (const [at, label] of ['Ada', 'Ben'].entries()) {
    await addPicture(project, [{ label, box: boxes[at]! }], { video: 'clip', time: 1, sequence: label });
    storeSurroundings(project, at + 1, { area: { x: 0, y: 20, width: 160, height: 80 }, text: [] });
  }
  storeOtherFaces(project, 1, [
    { sequence: 'Ben', box: boxes[1]! },
    { sequence: 'stranger', box: boxes[2]! },
  ]);
  const { folder } = await exported(workspace, { format: 'coco', oneClass: true });
  expect(cocoIn(folder)).toMatchObject({
    images: [{ width: 160, height: 80 }],
    annotations: boxes.map(({ x }) => ({ bbox: [x, 10, 40, 40] })),
  });
  expect(await sharp(join(folder, 'images/train/1.jpg')).metadata()).toMatchObject({
    width: 160,
    height: 80,
  });
  expect((await exported(workspace, { format: 'voc' })).warnings.join()).toContain(
    'frames of videos: 1 face',
  );
});
