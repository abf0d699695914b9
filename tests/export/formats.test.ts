import { parse as parseCsv } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { addPaths } from '../../src/main/intake/add-paths.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { allFaces } from '../../src/main/project/faces/read.ts';
import { labelNames } from '../../src/main/project/labels.ts';
import { formatIds } from '../../src/shared/export-formats.ts';
import type { ExportSettings } from '../../src/shared/export.ts';
import { clampBox } from '../../src/shared/geometry.ts';
import { newWorkspace } from '../support/workspace.ts';
import {
  addAwkwardSet,
  addLabels,
  addPicture,
  awkwardLabels,
  blocksPicture,
  contentsOf,
} from './drawn-project.ts';
import { exported } from './exporting.ts';

// What the real readers make of each format is checked by `npm run test:readers`.

const text = (...path: string[]) => readFileSync(join(...path), 'utf8');

async function awkwardWorkspace() {
  const workspace = newWorkspace();
  await addAwkwardSet(workspace.project);
  return workspace;
}

it('keeps awkward labels safe and distinct in every format, with the same bytes for the same seed', async () => {
  const workspace = await awkwardWorkspace();
  for (const format of formatIds) {
    const choices: Partial<ExportSettings> = {
      format,
      split: [34, 33, 33],
      balance: 2,
      augment: true,
      triplets: 400,
    };
    const { folder, manifest } = await exported(workspace, choices);
    const contents = contentsOf(folder);
    expect(new Set(manifest.files.map(({ label }) => label)), format).toEqual(new Set(awkwardLabels));
    expect(
      manifest.files.filter(({ file }) => !(file in contents)),
      format,
    ).toEqual([]);
    expect(new Set(Object.keys(contents).map((file) => file.toLowerCase())).size).toBe(
      Object.keys(contents).length,
    );

    const card = text(folder, 'card.html');
    expect(card.match(/<img /g)).toHaveLength(awkwardLabels.length);
    expect(card + text(folder, 'README.md')).not.toMatch(/<[bi]>/);
    expect(card).toMatch(/CC0 &lt;i&gt;.*pictures\.example/s);
    // Over the first, which it must recognise as wholly its own.
    expect(contentsOf((await exported(workspace, choices, folder)).folder), format).toEqual(contents);
  }
}, 180_000);

it('imports its box formats again with the same boxes and labels', async () => {
  const workspace = await awkwardWorkspace();
  const line = (label: string | undefined, box: object) =>
    `${label} ${Object.values(box).map(Math.round).map(Math.abs).join()}`;
  for (const format of ['coco', 'yolo', 'voc'] as const) {
    const { folder, manifest } = await exported(workspace, { format, split: [34, 33, 33] });
    const sizeOf = (source: string) =>
      source.includes('group') ? { width: 120, height: 160 } : { width: 160, height: 120 };
    const expected = manifest.files.map(({ label, box, source }) =>
      line(label, clampBox(box, sizeOf(source))),
    );
    const again = newWorkspace('human');
    expect((await addPaths(again, [folder], {}, unwatched)).failed, format).toEqual([]);
    const names = labelNames(again.project);
    const found = [...allFaces(again.project)].map(({ labelId, box }) => line(names.get(labelId!), box));
    expect(found.sort(), format).toEqual(expected.sort());
  }
}, 180_000);

it('copies a plain JPEG untouched, and turns any other upright', async () => {
  const workspace = newWorkspace();
  const plain = await blocksPicture(1).jpeg().toBuffer();
  await addPicture(workspace.project, [{ label: 'a' }], { bytes: plain });
  await addPicture(workspace.project, [{ label: 'a' }], {
    bytes: await blocksPicture(2).withMetadata({ orientation: 8 }).jpeg().toBuffer(),
  });
  const { folder } = await exported(workspace, { format: 'yolo' });
  expect(readFileSync(join(folder, 'images/train/1.jpg'))).toEqual(plain);
  const { width, height, exif } = await sharp(join(folder, 'images/train/2.jpg')).metadata();
  expect({ width, height, exif }).toEqual({ width: 120, height: 160, exif: undefined });
  expect(text(folder, 'labels/train/1.txt')).toBe('0 0.21875000 0.42500000 0.31250000 0.50000000\n');
});

it('balances kohya by repeats, with a caption beside each crop', async () => {
  const workspace = newWorkspace();
  await addLabels(workspace.project, { 'Miku H': 1, Rin: 3 });
  const { folder } = await exported(workspace, {
    format: 'kohya',
    balance: 'max',
    caption: '{label},\nportrait',
  });
  const crops = Object.keys(contentsOf(folder)).filter((file) => file.endsWith('.jpg'));
  expect(crops).toEqual(['1_Rin/2_1.jpg', '1_Rin/3_1.jpg', '1_Rin/4_1.jpg', '3_Miku H/1_1.jpg']);
  for (const extension of ['txt', 'caption'])
    expect(text(folder, `3_Miku H/1_1.${extension}`)).toBe('Miku H, portrait');
});

it('makes LFW folds that share no identity, and no formula in a CSV', async () => {
  const workspace = await awkwardWorkspace();
  const { folder } = await exported(workspace, { format: 'lfw' });
  const [header, ...rows] = text(folder, 'pairs.txt')
    .trimEnd()
    .split('\n')
    .map((line) => line.split(/\s/));
  expect(header).toEqual(['9', '6']);
  expect(rows.map((row) => row.length)).toEqual(
    Array.from({ length: 9 * 12 }, (_, at) => (at % 12 < 6 ? 3 : 4)),
  );
  const foldsOf = Map.groupBy(
    rows.flatMap((row, at) =>
      [row[0], ...(row.length === 4 ? [row[2]] : [])].map((name) => ({ name, fold: Math.floor(at / 12) })),
    ),
    ({ name }) => name,
  );
  for (const uses of foldsOf.values()) expect(new Set(uses.map(({ fold }) => fold)).size).toBe(1);

  const cells = parseCsv(
    text((await exported(workspace, { format: 'embeddings' })).folder, 'embeddings.csv'),
  );
  expect(new Set(cells.slice(1).map((row) => row[2]))).toEqual(
    new Set(awkwardLabels.map((label) => label.replace(/^=/, "'="))),
  );
});

it('says why a set is too small for a format', async () => {
  const workspace = newWorkspace();
  await expect(exported(workspace)).rejects.toThrow('no face has a label yet');
  await addLabels(workspace.project, { a: 1, b: 1 });
  await expect(exported(workspace, { format: 'facenet' })).rejects.toThrow('Triplets need two labels');
  await expect(exported(workspace, { format: 'lfw' })).rejects.toThrow('at least four labels');
  await expect(exported(workspace, { split: [80, 10, 10] })).rejects.toThrow('every label is too small');
});

it("names a COCO picture from within its split's folder", async () => {
  const workspace = newWorkspace();
  await addLabels(workspace.project, { a: 3 });
  const { folder } = await exported(workspace, { format: 'coco', split: [67, 33, 0] });
  const paths = ['train', 'val'].flatMap((split) => {
    const { images } = JSON.parse(text(folder, `annotations/instances_${split}.json`)) as {
      images: { file_name: string }[];
    };
    return images.map((image) => `images/${split}/${image.file_name}`);
  });
  expect(paths.sort()).toEqual(Object.keys(contentsOf(folder)).filter((file) => file.endsWith('.jpg')));
  expect(paths).toHaveLength(3);
});

it.each(['lfw', 'facenet'] as const)('never takes unlabelled faces for one person in %s', async (format) => {
  const workspace = newWorkspace();
  await addLabels(workspace.project, { a: 2, b: 2, c: 2, d: 2 });
  await addPicture(workspace.project, [{ label: null }, { label: null }]);
  const { manifest, warnings } = await exported(workspace, { format, unlabelled: true, triplets: 10 });
  expect(new Set(manifest.files.map(({ label }) => label))).toEqual(new Set('abcd'));
  expect(warnings).toContain('Left out 2 unlabelled faces, since this format must know who each face is.');
});
