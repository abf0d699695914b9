import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { placeFaces } from '../../src/main/intake/place-faces.ts';
import { quartersPicture } from '../support/pictures.ts';
import { zipOf } from './make-files.ts';
import { annotated, otherSideFiles, voc } from './samples.ts';
import {
  contentsOf,
  facesOf,
  folderWith,
  labelCounts,
  labelsByFile,
  newImport,
  readAs,
  reasonsByFile,
  type Files,
} from './support.ts';

async function imported(files: Files) {
  const { add, project } = newImport();
  const result = await add(await folderWith(files));
  const boxes = facesOf(project)
    .filter(({ origin }) => origin === 'dataset')
    .map(({ label, box }) => [label, ...Object.values(box).map(Math.round)]);
  return { ...result, project, boxes, said: result.notes.join('\n') };
}

const bothBoxes = [
  ['Zoë', 24, 18, 48, 90],
  ['007', 120, 90, 120, 45],
];

test.each(Object.entries(annotated))('%s gives its boxes, and the folder no label', async (name, content) => {
  const { boxes, failed, project } = await imported({ 'x/a.png': 1, 'x/b.png': 2, [`x/${name}`]: content });
  expect([boxes, failed]).toEqual([bothBoxes, []]);
  expect(facesOf(project).filter(({ state }) => state === 'confirmed')).toHaveLength(2);
  // Photo managers name only some of the pictures in an ordinary folder.
  expect(labelCounts(project)).toEqual({ Zoë: 1, '007': 1, ...(name.endsWith('.xmp') && { x: 1 }) });
});

test.each(['jpeg', 'png', 'webp', 'tiff'] as const)('regions are read from inside a %s', async (format) => {
  const picture = await sharp(await quartersPicture(1))
    .withXmp(annotated['a.xmp'])
    .toFormat(format)
    .toBuffer();
  expect((await imported({ [`a.${format}`]: picture })).boxes).toEqual(bothBoxes);
});

test("WIDER's folders are events, and its invalid boxes no faces", async () => {
  const files = { '0--Parade/a.png': 1, '0--Parade/b.png': 2, 'gt.txt': otherSideFiles['wider.txt'] };
  expect((await imported(files)).boxes).toEqual([[null, 24, 18, 48, 90]]);
});

test('a drawing of the boxes is no picture of the dataset', async () => {
  const files = { 'JPEGImages/a.png': 1, 'AnnotationsVisualization/a.png': 2, 'Annotations/a.xml': voc };
  expect(await imported(files)).toMatchObject({ added: 1, failed: [], boxes: bothBoxes });
});

test("LabelMe's flags are labels, and points alone do not say that there is no face", () => {
  const read = (more: object) =>
    readAs('a.json', JSON.stringify({ imagePath: 'a.png', shapes: [], ...more }));
  const reference = { id: 1, source: 'set/a.png' };
  expect(read({ flags: { Ada: true, Bo: false } })).toEqual([{ reference, labels: ['Ada'] }]);
  const shapes = [{ label: 'nose', points: [[1, 1]], shape_type: 'point' }];
  expect(read({ shapes })).toEqual([{ reference, labels: [] }]);
  expect(read({})).toMatchObject([{ faces: [] }]);
});

test.each([1, 0.5, 2])(
  'a size with the proportions of the stored pixels means those, at scale %d',
  (scale) => {
    const sized = (width: number, height: number) => ({ width: width * scale, height: height * scale });
    const faces = [{ label: null, box: { x: 60 * scale, y: 330 * scale, ...sized(130, 100) } }];
    const placed = placeFaces(
      { origin: 'dataset', frame: sized(250, 500), faces },
      { width: 500, height: 250 },
      6,
    );
    expect(placed[0]!.box).toEqual({ x: 70, y: 60, width: 100, height: 130 });
  },
);

describe('a YOLO row', () => {
  const box = '0.5 0.5 0.2 0.4';
  const pose = 'names: [Ada]\nkpt_shape: [5, 2]';

  test.each([
    ['a score', `${box} 0.93`],
    ['decimal commas', '0,5 0,5 0,2 0,4'],
    ['an outline of 7 points', '.45 .3 .55 .3 .6 .45 .6 .6 .5 .7 .4 .6 .4 .45'],
    ['a turned box', '.4 .3 .6 .3 .6 .7 .4 .7'],
    ['five landmarks', `${box} .45 .4 .55 .4 .5 .5 .46 .6 .54 .6`],
    ['landmarks marked as missing', `${box}${' -1 -1'.repeat(5)}`],
    ['keypoints and their visibility', `${box} .45 .4 2 0 0 0`],
    ['an unmarked keypoint', `${box} .45 .4 0 0 .5 .5 .46 .6 .54 .6`, pose],
    ['three keypoints', `${box} .45 .4 .55 .4 .5 .5`, pose],
  ])('with %s', async (_, row, settings = 'names: [Ada]') => {
    const { boxes, said } = await imported({ 'a.png': 1, 'a.txt': `0 ${row}\n`, 'data.yaml': settings });
    expect(boxes).toEqual([['Ada', 96, 54, 48, 72]]);
    expect(said.includes('Long YOLO rows')).toBe(settings !== pose && row.split(' ').length > 5);
  });

  test.each(['_darknet.labels', 'classes.txt', 'obj.names'])('takes its name from %s', async (name) => {
    const { boxes, failed } = await imported({ 'a.png': 1, 'a.txt': `1 ${box}`, [name]: 'Ada\r\nBo\r\n' });
    expect([boxes[0]![0], failed]).toEqual(['Bo', []]);
  });
});

test.each(['', 'name: [Ada]'])('a data.yaml of %j fails, and confirms no class number', async (settings) => {
  const result = await imported({ 'a.png': 1, 'a.txt': '0 0.5 0.5 0.2 0.4', 'data.yaml': settings });
  expect([Object.keys(reasonsByFile(result)), labelCounts(result.project)]).toEqual([['data.yaml'], {}]);
});

describe('a table of boxes', () => {
  test('names the line of a size that is no number', () => {
    expect(() => readAs('x.csv', annotated['corners.csv'].replace('240', '#REF!'))).toThrow(/line 2 .* size/);
  });

  test.each([
    'file,x1,y1,w,h,name\na.png,24,18,48,90,Zoë',
    '```csv\nfile,x,y,w,h,name\na.png,2.4E+01,18,48,90,Zoë\nTotal,24,18,48,90,\n```',
    'file,x0,y0,x1,y1,name\na.png,24,18,72,108,Zoë',
    'file,top,right,bottom,left,name\na.png,18,72,108,24,Zoë',
    'file,x_center,y_center,width,height,name\na.png,48,63,48,90,Zoë',
  ])('%j', (text) =>
    expect(readAs('x.csv', text)).toMatchObject([
      { faces: [{ box: { x: 24, y: 18, width: 48, height: 90 } }] },
    ]),
  );

  test.each(['file,label,bbox\na.png,Zoë,"[24, 18, 48, 90]"', 'file,label,a,b,c,d\na.png,Zoë,24,18,48,90'])(
    'in a form that is not read is pointed out: %j',
    async (text) =>
      expect((await imported({ 'a.png': 1, 'x.csv': text })).said).toContain('No boxes were read from'),
  );
});

test.each([false, true])("CelebA's lists give labels and splits (chosen: %s)", async (isChosen) => {
  const { add, project } = newImport();
  const folder = await folderWith({
    'img_align_celeba/a.png': 1,
    'img_align_celeba/b.png': 2,
    'Anno/identity_CelebA.txt': otherSideFiles['identity.txt'],
    'Anno/list_bbox_celeba.txt':
      '2\nimage_id x_1 y_1 width height\na.png 95 71 226 313\nb.png 72 94 221 306\n',
    'Eval/list_eval_partition.txt': 'a.png 0\nb.png 2\n',
  });
  await add(folder, isChosen ? { labelsFile: join(folder, 'Anno/identity_CelebA.txt') } : {});
  expect(labelCounts(project)).toEqual({ 2880: 1, 417: 1 });
  expect(project.db.values('SELECT given_split FROM pictures')).toEqual(['train', 'test']);
});

describe('a Google Takeout', () => {
  const side = (title: string, ...names: string[]) =>
    JSON.stringify({ title, photoTakenTime: {}, people: names.map((name) => ({ name })) });

  test('is labelled by its side files, never by years or albums', async () => {
    const { project, said } = await imported({
      'Photos from 2021/a.png': 1,
      'Photos from 2021/a.png.json': side('a.png', 'Ada'),
      'Photos from 2021/a-edited.png': 2,
      'Photos from 2021/a(1).png': 3,
      'Photos from 2021/a.png.supplemental-metadata(1).json': side('a.png', 'Ben'),
      'Trip/b.png': 4,
      'Trip/b.png.supplemental-me.json': side('b.png'),
      'Trip/c.png': 5,
    });
    expect(labelsByFile(project)).toEqual({
      'a.png': 'Ada',
      'a(1).png': 'Ben',
      'b.png': null,
      'c.png': null,
    });
    expect(said).toContain('Google Takeout');
  });

  test('finds a picture in another of its archives', async () => {
    const { project } = await imported({
      '1.zip': zipOf(await contentsOf({ 'Takeout/Trip/a.png.json': side('a.png', 'Ada') })),
      '2.zip': zipOf(await contentsOf({ 'Takeout/Trip/a.png': 1 })),
    });
    expect(labelCounts(project)).toEqual({ Ada: 1 });
  });
});

describe('a file that looks like labels', () => {
  test.each([
    ['labels.xlsx', 'PK\x03\x04', 'save it as CSV'],
    ['people.csv', 'eins;zwei;drei\na.png;Ada;1\n', 'head its columns'],
    ['who.txt', 'a.png Ada\n', '--labels-file'],
    ['export.json', '{"x/a.png": [[1, 2, 3, 4]]}', 'format'],
    ['metadata.jsonl', '{"file_name": "a.png", "label": ["Ada", "Bo"]}', 'format'],
    ['a.xmp', '<Iptc4xmpExt:PersonInImage>Ada', 'format'],
  ])('%s is never passed over in silence', async (name, content, advice) => {
    const { said } = await imported({ 'x/a.png': 1, 'y/a.png': 2, [name]: content });
    expect(said).toMatch(new RegExp(`${name} may hold labels, but was not used: .*${advice}`));
  });

  test('is not a caption, a licence or the settings of a photo editor', async () => {
    const sides = { 'a.txt': 'a smile', LICENSE: 'a.png is free', 'a.xmp': '<x RawFileName="a.png"/>' };
    expect((await imported({ 'a.png': 1, ...sides })).said).not.toContain('may hold labels');
  });

  test('with a quotation that is never closed fails at that line', async () => {
    const result = await imported({ 'a.png': 1, 'labels.csv': 'file,label\na.png,"Bob\nb.png,"Eve"\n' });
    expect(reasonsByFile(result)).toEqual({ 'labels.csv': expect.stringContaining('line 2') });
  });

  test.each(['file,label\n', 'file,label\na.png,\n'])('with no label in it fails: %j', (text) => {
    expect(() => readAs('labels.csv', text)).toThrow('no row with a file name and a label');
  });

  test('in UTF-8 stays so when a code page is named', () => {
    const read = readAs('labels.csv', 'file,label\na.png,Renée', { encoding: 'windows-1252' });
    expect(read).toMatchObject([{ labels: ['Renée'] }]);
  });
});

test('a 12-bit picture in a 16-bit file is named in a note', async () => {
  const values = Uint16Array.from({ length: 48 * 48 * 3 }, (_, at) => at % 4096);
  const png = await sharp(values, { raw: { width: 48, height: 48, channels: 3 } })
    .toColourspace('rgb16')
    .png()
    .toBuffer();
  expect((await imported({ 'deep.png': png })).said).toMatch(/deep.png: .* read as a 12-bit picture/);
});
