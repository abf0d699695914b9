import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/main/base/random.ts';
import { tidy } from '../../src/main/curate/tidy/tidy.ts';
import { addPaths, previewPaths } from '../../src/main/intake/add-paths.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { catchUp } from '../../src/main/maintain/catch-up.ts';
import { discardDetections } from '../../src/main/project/faces/boxes.ts';
import { allFaces } from '../../src/main/project/faces/read.ts';
import { listLabels } from '../../src/main/project/labels.ts';
import { cast } from '../../src/main/sample/cast.ts';
import { drawPortrait } from '../../src/main/sample/draw-scenes.ts';
import { temporaryFolder } from '../support/folders.ts';
import { writeInto } from '../support/pictures.ts';
import { newWorkspace } from '../support/workspace.ts';

/** Each path shows the character with this number. */
async function drawn(pictures: Record<string, number>, width = 640) {
  const [folder, random] = [temporaryFolder(), seededRandom(5)];
  for (const [path, who] of Object.entries(pictures))
    writeInto(
      folder,
      path,
      await sharp(Buffer.from(drawPortrait(random, '', '', cast[who]).svg))
        .resize(width)
        .png()
        .toBuffer(),
    );
  return folder;
}

test("a reference is named by its folder, or by its own name where the folder is nobody's", async () => {
  const workspace = newWorkspace('anime');
  const folder = await drawn({
    ...{ 'refs/Akane 2.png': 0, 'refs/Aoi/front.png': 1, 'refs/IMG_0042.png': 2 },
    ...{ 'Momo/masked.png': 3, 'Momo/plain.png': 3, 'Class B/Kohaku.png': 2, 'Class B/Sumi.png': 5 },
  });
  const read = (path: string) =>
    previewPaths(workspace, [join(folder, path)], { reference: true }, unwatched);
  expect(await read('refs')).toMatchObject({
    understood: { labels: { Akane: 1, Aoi: 1 } },
    failed: [
      { source: join(folder, 'refs/IMG_0042.png'), reason: expect.stringContaining('says who it is') },
    ],
  });
  expect((await read('Momo')).understood.labels).toEqual({ Momo: 2 });
  expect((await read('Class B')).understood.labels).toEqual({ Kohaku: 1, Sumi: 1 });
  expect((await read('Class B/Sumi.png')).notes).toEqual([
    expect.stringContaining('own names were taken for Sumi'),
  ]);
});

test('references name the faces that match, and are never counted among them', async () => {
  const workspace = newWorkspace('anime');
  const { project } = workspace;
  const shots = Object.fromEntries([0, 0, 0, 1, 1, 1, 2, 2, 5, 5].map((who, at) => [`shots/${at}.png`, who]));
  const folder = await drawn({ 'refs/Akane.png': 0, 'refs/Aoi.png': 1, ...shots });
  await addPaths(workspace, [join(folder, 'shots')], { labels: false }, unwatched);
  await addPaths(workspace, [join(folder, 'refs')], { reference: true }, unwatched);
  await tidy(workspace, {}, unwatched);
  expect(listLabels(project)).toMatchObject(
    ['Akane', 'Aoi'].map((name) => ({ name, clean: 3, references: 1 })),
  );
});

test('verdicts outlast another detector, and a small picture that plainly shows its name stands for its face', async () => {
  const workspace = newWorkspace('anime');
  const { project } = workspace;
  const people = [0, 0, 0, 0, 0, 0, 2, 1, 1, 1, 1, 1, 1];
  const folder = await drawn(
    Object.fromEntries(people.map((who, at) => [`${at < 7 ? 'Akane' : 'Aoi'}/${at}.png`, who])),
    320,
  );
  const [face] = [...allFaces((await addPaths(workspace, [folder], {}, unwatched), project))];
  const { x, y, width } = face.box;
  const [left, top, side] = [x - 0.3 * width, Math.max(0, y - 0.45 * width), 1.6 * width].map(Math.round);
  const head = await sharp(face.source)
    .extract({ left, top, width: side, height: side })
    .modulate({ brightness: 0.9 })
    .png()
    .toBuffer();
  await addPaths(workspace, [writeInto(temporaryFolder(), 'head.png', head)], { label: 'Akane' }, unwatched);
  discardDetections(
    project,
    [...allFaces(project)].filter(({ source }) => source.endsWith('head.png')),
  );

  expect(await tidy(workspace, {}, unwatched)).toMatchObject({ wholePictures: 1 });
  const stranger = () => [...allFaces(project)].find(({ source }) => source.endsWith('6.png'));
  expect(stranger().state).toBe('rejected');
  // A threshold that nothing passes stands in for a detector that misses them all.
  for (const detectorSettings of [{ threshold: 1 }, {}]) {
    project.configure({ detectorSettings });
    await catchUp(workspace, unwatched);
  }
  expect(stranger().state).toBe('rejected');
  expect(listLabels(project).map(({ clean }) => clean)).toEqual([6, 6]);
});
