import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { previewExport } from '../../src/main/export/export.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { storeEmbedding } from '../../src/main/project/embeddings.ts';
import type { ExportSettings } from '../../src/shared/export.ts';
import { rejectFaces } from '../../src/main/project/faces/decisions.ts';
import { newWorkspace } from '../support/workspace.ts';
import { addLabels, addPicture, blocksPicture, contentsOf } from './drawn-project.ts';
import { exported, settingsWith } from './exporting.ts';

it('writes a folder per label, named files, and nothing else that passes for data', async () => {
  const workspace = newWorkspace();
  const { project } = workspace;
  await addPicture(project, [{ label: 'Kuroko' }, { label: 'Kuroko' }], { source: '/a/Kuroko.png' });
  await addPicture(project, [{ label: 'Kuroko', isAnnotated: false }], { source: '/b/kuroko.jpg' });
  await addPicture(project, [{ label: null }, { label: 'Kise R' }], { source: '/b/Kuroko.png' });
  rejectFaces(project, (await addPicture(project, [{ label: 'Aomine' }])).ids);

  const { folder, manifest } = await exported(workspace);
  expect(readdirSync(folder, { recursive: true }).sort()).toEqual([
    ...[
      'Kise R',
      'Kise R/Kuroko_2.jpg',
      'Kuroko',
      'Kuroko/Kuroko_1.jpg',
      'Kuroko/Kuroko_2.jpg',
      'Kuroko/kuroko-2_1.jpg',
    ],
    ...['README.md', 'card.html', 'manifest.json'],
  ]);
  expect(manifest.files[1]).toMatchObject({
    file: 'Kuroko/Kuroko_2.jpg',
    source: '/a/Kuroko.png',
    box: { x: 80, y: 21, width: 50, height: 60 },
  });

  const labelsWith = async (choices: Partial<ExportSettings>) =>
    (await exported(workspace, choices)).manifest.files.map(({ label }) => label);
  expect(await labelsWith({ confirmedOnly: true, unlabelled: true })).toEqual([
    'Kuroko',
    'Kuroko',
    'unlabelled',
    'Kise R',
  ]);
  expect(await labelsWith({ minFaces: 2 })).toEqual(['Kuroko', 'Kuroko', 'Kuroko']);
});

it('cuts the pixels of the box from the upright picture, padded and levelled as asked', async () => {
  const workspace = newWorkspace();
  const bytes = await blocksPicture(1).withMetadata({ orientation: 6 }).png().toBuffer();
  const landmarks = [
    { x: 50, y: 40 },
    { x: 50, y: 60 },
  ];
  const faces = [
    { label: 'a', box: { x: 30, y: 30, width: 40, height: 40 }, landmarks },
    { label: 'a', box: { x: -20, y: 0, width: 40, height: 40 } },
  ];
  await addPicture(workspace.project, faces, { bytes });
  const crop = async (face: number, choices: Partial<ExportSettings>) => {
    const { folder } = await exported(workspace, { size: 40, margin: 0, encoding: 'png', ...choices });
    return sharp(join(folder, `a/1_${face}.png`))
      .raw()
      .toBuffer();
  };
  const upright = await sharp(bytes).autoOrient().toBuffer();
  const box = await sharp(upright).extract({ left: 30, top: 30, width: 40, height: 40 }).toBuffer();

  expect(await crop(1, {})).toEqual(await sharp(box).raw().toBuffer());
  expect(await crop(1, { level: true })).toEqual(await sharp(box).rotate(-90).raw().toBuffer());
  const corners = {
    black: [0, 0, 0],
    white: [255, 255, 255],
    edge: [...(await sharp(upright).raw().toBuffer()).subarray(0, 3)],
  };
  for (const padding of ['black', 'white', 'edge'] as const)
    expect([...(await crop(2, { padding })).subarray(0, 3)]).toEqual(corners[padding]);
});

it('writes what the preview promised, with marked copies in the training split alone', async () => {
  const workspace = newWorkspace();
  await addLabels(workspace.project, { a: 5, b: 20, tiny: 1 });
  const choices: Partial<ExportSettings> = { split: [80, 10, 10], balance: 'max', cap: 10 };
  const { examples, ...promised } = await previewExport(workspace, settingsWith(choices), unwatched);
  const { folder, manifest, ...result } = await exported(workspace, choices);
  expect(result).toMatchObject(promised);
  expect(result.warnings).toEqual(['Too small for every split, so left out: tiny.']);
  expect(examples).toHaveLength(8);

  const counts = ['train/a', 'train/b', 'val/a', 'val/b', 'test/a', 'test/b'].map(
    (path) => readdirSync(join(folder, path)).length,
  );
  expect(counts).toEqual([10, 10, 1, 2, 1, 2]);
  const copies = manifest.files.filter(({ file }) => file.includes('_balancing'));
  expect(copies.map(({ split, label }) => `${split}/${label}`)).toEqual(Array(7).fill('train/a'));

  const distinct = (path: string) => new Set(Object.values(contentsOf(join(path, 'train/a')))).size;
  expect(distinct(folder)).toBe(3);
  expect(distinct((await exported(workspace, { ...choices, augment: true })).folder)).toBe(10);
  expect(
    readdirSync(join((await exported(workspace, { ...choices, keepSmall: true })).folder, 'test')),
  ).toEqual(['a', 'b', 'tiny']);
});

it('keeps the most varied faces under a cap', async () => {
  const workspace = newWorkspace();
  const { project } = workspace;
  await addLabels(project, { a: 8 });
  for (let id = 1; id <= 8; id++)
    storeEmbedding(
      project,
      id,
      project.settings.embedder,
      Float32Array.of(+(id < 7), +(id === 7), +(id === 8)),
    );
  const { manifest } = await exported(workspace, { cap: 3 });
  expect(manifest.files.map(({ faceId }) => faceId)).toEqual([expect.any(Number), 7, 8]);
});

it('keeps a picture and its smaller copy in one split', async () => {
  const workspace = newWorkspace();
  for (let seed = 1; seed <= 6; seed++) {
    for (const bytes of [
      await blocksPicture(seed, 320, 240).png().toBuffer(),
      await blocksPicture(seed).jpeg().toBuffer(),
    ])
      await addPicture(workspace.project, [{ label: 'a' }], { bytes });
  }
  const splits = (await exported(workspace, { split: [34, 33, 33] })).manifest.files.map(
    ({ split }) => split,
  );
  expect(splits.filter((_, at) => at % 2 === 0)).toEqual(splits.filter((_, at) => at % 2 === 1));
  expect(new Set(splits).size).toBe(3);
});

it('leaves out flawed faces on request, and says how many', async () => {
  const workspace = newWorkspace();
  await addLabels(workspace.project, { a: 2 });
  await addPicture(workspace.project, [{ label: 'a' }], {
    bytes: await blocksPicture(9).linear(0.05, 0).png().toBuffer(),
  });
  const { manifest, warnings } = await exported(workspace, { without: ['dark'] });
  expect(manifest.files.map(({ faceId }) => faceId)).toEqual([1, 2]);
  expect(warnings).toEqual(['Left out for a flaw: 1 face.']);
});
