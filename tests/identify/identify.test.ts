import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { addPaths } from '../../src/main/intake/add-paths.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { Blinks } from '../../src/renderer/screens/identify/blinks.ts';
import { facesetJson } from '../support/cli.ts';
import { drawnPicture, writeDrawnFolders } from '../support/drawn-faces.ts';
import { hasSharedData, sharedData, temporaryFolder } from '../support/folders.ts';
import { writeInto } from '../support/pictures.ts';
import { newWorkspace } from '../support/workspace.ts';

test('names each face that is followed through an animation, and a bad file fails alone', async () => {
  const workspace = newWorkspace('anime');
  const folder = temporaryFolder();
  await addPaths(
    workspace,
    [await writeDrawnFolders(join(folder, 'cast'), ['Akane', 'Kohaku'], 2)],
    {},
    unwatched,
  );
  const frames = await Promise.all(['Kohaku-4', 'Akane-4'].map(drawnPicture));
  const animation = await sharp(frames, { join: { animated: true } })
    .webp({ delay: [1000, 1000] })
    .toBuffer();
  const files = [join(folder, 'missing.jpg'), writeInto(folder, 'clip.webp', animation)];

  expect(await facesetJson('identify', workspace.project.folder, ...files)).toMatchObject([
    { file: files[0], error: 'no such file or folder' },
    {
      width: 640,
      faces: [
        { label: 'Kohaku', seen: { from: 0 } },
        { label: 'Akane', seen: { from: 1 } },
      ],
    },
  ]);
});

test.skipIf(!hasSharedData)('names people it has seen, and calls strangers unknown', async () => {
  const workspace = newWorkspace('human');
  const people = readdirSync(sharedData('lfw-people')).slice(0, 8);
  const picturesOf = (name: string) =>
    readdirSync(sharedData('lfw-people', name)).map((file) => sharedData('lfw-people', name, file));
  for (const label of people.slice(0, 4))
    await addPaths(workspace, picturesOf(label).slice(0, 3), { label }, unwatched);

  const results = await facesetJson(
    'identify',
    workspace.project.folder,
    ...people.map((name) => picturesOf(name).at(-1)),
  );
  const central = results.map(({ faces }) => faces.find(({ x, width }) => x < 125 && x + width > 125).label);
  expect(central).toEqual([...people.slice(0, 4), null, null, null, null]);
});

describe('a blink', () => {
  const blinksIn = (frames: (number | number[])[]) => {
    const blinks = new Blinks();
    for (const frame of frames) blinks.see([frame].flat().map((eyesOpen) => ({ label: 'Ada', eyesOpen })));
    return blinks.hasBlinked('Ada');
  };

  test('is open, closed, open', () => {
    expect(blinksIn([0.9, 0.1, 0.9])).toBe(true);
    expect(blinksIn([0.9, [], 0.1, 0.9, 0.1])).toBe(true);
  });

  test('is not a still face, a wavering score, two photographs, or one from before leaving', () => {
    expect(blinksIn([0.9, 0.9, 0.9])).toBe(false);
    expect(blinksIn([0.1, 0.1, 0.9])).toBe(false);
    expect(blinksIn([0.7, 0.45, 0.7])).toBe(false);
    expect(
      blinksIn([
        [0.9, 0.1],
        [0.9, 0.1],
      ]),
    ).toBe(false);
    expect(blinksIn([0.9, 0.1, 0.9, [], [], [], [], [], [], 0.9])).toBe(false);
  });
});
