import iconv from 'iconv-lite';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { readOrcam } from '../../src/main/intake/attach/orcam.ts';
import { keypointsOf } from '../../src/main/intake/keypoints.ts';
import { placeFaces } from '../../src/main/intake/place-faces.ts';
import { readEmbeddings } from '../../src/main/project/embeddings.ts';
import { labelFaces } from '../../src/main/project/faces/decisions.ts';
import { listLabels } from '../../src/main/project/labels.ts';
import { hasSharedData, sharedData } from '../support/folders.ts';
import { pickleOf, zipOf } from './make-files.ts';
import { coco, table, voc, yolo, yoloSettings } from './samples.ts';
import {
  contentsOf,
  facesOf,
  folderWith,
  labelsByFile,
  newImport,
  readAs,
  reasonsByFile,
  type Files,
} from './support.ts';

const datasets: Record<string, Files> = {
  COCO: { 'train/a.png': 1, 'train/b.png': 2, 'annotations/instances_train.json': coco },
  VOC: {
    'JPEGImages/a.png': 1,
    'JPEGImages/b.png': 2,
    'Annotations/a.xml': voc,
    'Annotations/b.xml': '<annotation><filename>b.png</filename></annotation>',
  },
  YOLO: {
    'images/train/a.png': 1,
    'images/train/b.png': 2,
    'labels/train/a.txt': yolo,
    'labels/train/b.txt': '',
    'data.yaml': yoloSettings,
  },
  Darknet: { 'obj/a.png': 1, 'obj/b.png': 2, 'obj/a.txt': yolo, 'obj/b.txt': '', 'obj.names': 'Zoë\n007\n' },
};

const expected = [
  ['a.png', 'Zoë', 'confirmed', 'dataset', [24, 18, 48, 90]],
  ['a.png', '007', 'confirmed', 'dataset', [120, 90, 120, 45]],
];
const rowsOf = (project: Parameters<typeof facesOf>[0]) =>
  facesOf(project).map(({ name, label, state, origin, box }) => [
    name,
    label,
    state,
    origin,
    Object.values(box).map(Math.round),
  ]);

describe('boxes', () => {
  test.each(Object.entries(datasets))('come from %s, with labels and vectors', async (_, files) => {
    const { add, project } = newImport();
    expect(await add(await folderWith(files))).toMatchObject({ added: 2, faceless: 1, failed: [] });
    expect(rowsOf(project)).toEqual(expected);
    expect(listLabels(project)).toHaveLength(2);
    expect(readEmbeddings(project, project.settings.embedder, [1, 2]).ids).toEqual([1, 2]);
    expect(project.db.values('SELECT detected_with FROM pictures')).toEqual([null, null]);
  });

  test("replace the detector's in pictures that were there, and are not doubled", async () => {
    const { add, project } = newImport();
    await add(await folderWith({ 'a.png': 1 }), { labels: false });
    const archive = await folderWith({ 'set.zip': zipOf(await contentsOf(datasets.YOLO!)) });
    await add(join(archive, 'set.zip'));
    await add(join(archive, 'set.zip'));
    expect(rowsOf(project)).toEqual(expected);
  });

  test('go to the split that their file is named after; what is missing or broken is named', async () => {
    const { add, project } = newImport();
    const broken = { 'c.png': 4, 'c.txt': '0 120 90 40 40', 'c.xml': '<annotation><object>' };
    const result = await add(
      await folderWith({ 'train/a.png': 3, 'val/a.png': 1, 'instances_val.json': coco, ...broken }),
    );
    expect(
      facesOf(project)
        .filter(({ origin }) => origin === 'dataset')
        .map(({ source }) => source.includes('val')),
    ).toEqual([true, true]);
    expect(reasonsByFile(result)).toEqual({
      'instances_val.json': expect.stringContaining('"b.png" was not found'),
      'c.txt': expect.stringMatching(/line 1 .*pixels instead of fractions/),
      'c.xml': expect.stringContaining('not valid XML'),
    });
  });

  test.each([5, 6, 7, 8])('measured on the stored pixels follow EXIF orientation %i', async (orientation) => {
    const [frame, box] = [
      { width: 60, height: 40 },
      { x: 4, y: 6, width: 20, height: 10 },
    ];
    const patch = { create: { width: 20, height: 10, channels: 3, background: 'white' } } as const;
    const stored = await sharp({ create: { ...frame, channels: 3, background: 'black' } })
      .composite([{ input: patch, left: box.x, top: box.y }])
      .withMetadata({ orientation })
      .png()
      .toBuffer();
    const [face] = placeFaces(
      { origin: 'dataset', frame, faces: [{ box, label: null }] },
      { width: 40, height: 60 },
      orientation,
    );
    const { x: left, y: top, width, height } = face!.box;
    const pixels = await sharp(await sharp(stored).autoOrient().toBuffer())
      .extract({ left, top, width, height })
      .raw()
      .toBuffer();
    expect([width * height, new Set(pixels)]).toEqual([200, new Set([255])]);
  });
});

describe('a table of labels', () => {
  test.each([
    'LABEL;File Name\n\nZoë;a.png\n;\nLee, Ann;b.png\n',
    'My labels, 2026\n\nid,image,class\n1,a.png,Zoe\u0308\n2, b.png ,"Lee, Ann"\n3,c.png,\n',
    'a.png\tZoë\nb.png\tLee, Ann\n',
    'Datei;Wer\na.png;Zoë\nb.png;Lee, Ann\n',
  ])('%j reads like a clean one', (text) =>
    expect(readAs('labels.csv', text)).toEqual(readAs('labels.csv', table)),
  );

  test('names the lines that contradict each other', () => {
    expect(() => readAs('labels.csv', `${table}a.png,Bo\n`)).toThrow(
      'lines 2 and 4 give "a.png" different labels',
    );
  });

  test('is found in a folder, and outranks its name', async () => {
    const { add, project } = newImport();
    const csv = iconv.encode(table, 'utf-16le', { addBOM: true });
    await add(
      await folderWith({ 'images/A.PNG': 1, 'images/b.png': 2, 'images/c.png': 3, 'labels.csv': csv }),
    );
    expect(labelsByFile(project)).toEqual({ 'A.PNG': 'Zoë', 'b.png': 'Lee, Ann', 'c.png': null });
  });

  test('is not mistaken for captions or for a table about other files', async () => {
    const { add, project } = newImport();
    const tables = {
      'captions.csv': 'image,caption\na.png,a smile\n',
      'other.csv': 'file,label\nx.png,Bo\n',
    };
    expect(await add(await folderWith({ 'Ada/a.png': 1, ...tables }))).toMatchObject({
      skipped: 2,
      failed: [],
    });
    expect(labelsByFile(project)).toEqual({ 'a.png': 'Ada' });
  });

  test('relabels earlier pictures, but not what a person decided or what is ambiguous', async () => {
    const { add, project } = newImport();
    await add(await folderWith({ 'Old/a.png': 1, 'Old/b.png': 2, 'Old/c.png': 3, 'Other/c.png': 4 }));
    labelFaces(project, [2], 'Mine');
    const result = await add(join(await folderWith({ 'new.csv': `${table}c.png,Cy\n` }), 'new.csv'));
    expect(facesOf(project).map(({ label }) => label)).toEqual(['Zoë', 'Mine', 'Old', 'Other']);
    expect(reasonsByFile(result)['new.csv']).toMatch(/"c.png" fits several pictures/);
  });

  test('that was chosen and cannot be read stops the import', async () => {
    const { add, project } = newImport();
    const folder = await folderWith({ 'a.png': 1, 'bad.csv': 'one,two,three\n1,2,3\n' });
    await expect(add(folder, { labelsFile: join(folder, 'bad.csv') })).rejects.toThrow(
      /bad.csv: it needs a column/,
    );
    expect(facesOf(project)).toEqual([]);
  });
});

describe('OrCam files', () => {
  const paths = ['ada/v/s/frame_0.png', 'zoë/v/s/frame_0.png', 'absent/v/s/frame_0.png'];

  test('give keypoints in pixels and a named embedding of unit vectors', async () => {
    const { add, project } = newImport();
    const pose = pickleOf(paths, {
      keypoints: { shape: [3, 17, 2], values: Array.from({ length: 102 }, (_, at) => (at % 2 ? 0.25 : 0.5)) },
      scores: { shape: [3, 17], values: Array.from({ length: 51 }, (_, at) => Number(at === 18)) },
    });
    const signatures = pickleOf([paths[1]!], { signatures: { shape: [1, 2], values: [3, 4] } });
    const result = await add(
      await folderWith({ 'pose.pkl': pose, 'signatures.pkl': signatures, [paths[0]!]: 1, [paths[1]!]: 2 }),
    );
    expect(result.failed).toEqual([]);
    expect([keypointsOf(project, 1), keypointsOf(project, 2)]).toEqual([
      [],
      [{ x: 120, y: 45, name: 'left eye' }],
    ]);
    expect(readEmbeddings(project, 'imported:signatures', [1, 2])).toMatchObject({
      ids: [2],
      data: Float32Array.of(0.6, 0.8),
    });
  });

  test('run nothing', () => {
    expect(() => [...readOrcam(Buffer.from("cbuiltins\nprint\n(S'hello'\ntR."))]).toThrow(
      /asks to run builtins.print/,
    );
  });

  test.skipIf(!hasSharedData)('the real pose file has heads above feet', () => {
    const rows = [...readOrcam(readFileSync(sharedData('samples/orcam-pose.pkl')))];
    const heights = (joint: string) =>
      rows.flatMap(({ keypoints }) => keypoints!.filter(({ name }) => name === joint).map(({ y }) => y));
    const median = (values: number[]) => values.sort((a, b) => a - b)[values.length >> 1]!;
    expect([rows.length, rows[0]!.path]).toEqual([1032, 'person_0000/video_0002/seq_0000/frame_00000.jpg']);
    expect(median(heights('nose'))).toBeLessThan(0.25);
    expect(median(heights('left ankle'))).toBeGreaterThan(0.75);
  });
});
