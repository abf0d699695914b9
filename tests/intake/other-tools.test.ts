// Folders and labels as other programs leave them.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { zipOf } from './make-files.ts';
import { coco } from './samples.ts';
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

async function imported(files: Files, ...picked: string[]) {
  const { add, project } = newImport();
  const folder = await folderWith(files);
  const result = await add(picked.length > 0 ? picked.map((path) => join(folder, path)) : folder);
  return { ...result, project, labels: labelCounts(project), said: result.notes.join('\n') };
}

describe("a program's own folders", () => {
  const kohya = {
    'img/10_Ada/1.png': 1,
    'reg/1_person/2.png': 2,
    'model/sample/3.png': 3,
    'model/a.safetensors': 'x',
  };
  const uuid = '3C1F7A52-9B0E-4D6A-8E21-5F4B7C9D0A13';
  const library = {
    [`P.photoslibrary/originals/3/${uuid}.png`]: 1,
    [`P.photoslibrary/resources/derivatives/3/${uuid}_1.png`]: 2,
    'P.photoslibrary/database/Photos.sqlite': 'x',
    'P.photoslibrary/Info.plist': 'x',
  };
  const share = {
    'Ada/1.png': 1,
    '#recycle/Cy/2.png': 2,
    '@Recently-Snapshot/x/Ada/3.png': 3,
    '@Recycle/4.png': 4,
  };

  test.each<[Files, string[], object, RegExp]>([
    [kohya, [], { Ada: 1 }, /model.sample: .*generated.*\n.*reg.1_person: .*strangers/],
    [kohya, ['reg'], { person: 1 }, /^Labels/],
    [library, [], {}, /only its originals/],
    [library, ['P.photoslibrary'], {}, /only its originals/],
    [share, [], { Ada: 1 }, /^Labels/],
    [share, ['#recycle'], { Cy: 1 }, /^Labels/],
  ])('are passed over unless they are added themselves: %#', async (files, picked, labels, said) => {
    expect(await imported(files, ...picked)).toMatchObject({
      added: 1,
      failed: [],
      labels,
      said: expect.stringMatching(said),
    });
  });

  test('are passed over in an archive too', async () => {
    const zip = zipOf(await contentsOf({ ...kohya, '#recycle/Cy/5.png': 5 }));
    expect(await imported({ 'set.zip': zip })).toMatchObject({ added: 1, failed: [], labels: { Ada: 1 } });
  });
});

describe('labels beside pictures', () => {
  test.each<[Files, (string | null)[]]>([
    [{ 'a.cls': '0', 'b.cls': '1\n', 'c.cls': '-1' }, ['class 0', 'class 1', null]],
    [
      { 'a.json': '{"label": "Ada"}', 'b.json': '{"cls": 4}', 'c.json': '{"url": "x"}' },
      ['Ada', 'class 4', null],
    ],
    [
      {
        'metadata.jsonl': '{"file_name": "a.png", "label": "Ada"}\n\n{"label": ["Bo"], "file_name": "b.png"}',
      },
      ['Ada', 'Bo', null],
    ],
    [
      { 'who.json': '[{"image": "a.png", "person": "A \\"]"}, {"image": "c.png", "person": null}]' },
      ['A "]', null, null],
    ],
    [
      { '_classes.csv': 'filename, Ada, Bo, Unlabeled\na.png, 1, 0, 0\nb.png, 0, 1, 0\nc.png, 0, 0, 1' },
      ['Ada', 'Bo', null],
    ],
    [{ 'looks.csv': 'file,Smiling,Young\na.png,1,1\nb.png,0,1\nc.png,1,1' }, [null, null, null]],
    [{ 'labels.csv': 'file,label\na.png,Ada\nb.png,A\u200bda\u200e\nc.png,\u200b' }, ['Ada', 'Ada', null]],
  ])('%j', async (sides, labels) => {
    const files = Object.entries({ 'a.png': 1, 'b.png': 2, 'c.png': 3, ...sides });
    const { project, failed } = await imported(
      Object.fromEntries(files.map(([name, content]) => [`train/${name}`, content])),
    );
    expect([Object.values(labelsByFile(project)), failed]).toEqual([labels, []]);
  });

  test('a table of noughts and ones may have one class, and names a cell that is neither', () => {
    expect(readAs('_classes.csv', 'file,Ada\na.png,1\nb.png,0')).toMatchObject([
      { labels: ['Ada'] },
      { labels: [] },
    ]);
    expect(() => readAs('_classes.csv', 'file,Ada,Bo\na.png,#N/A,0\nb.png,0,1')).toThrow('line 2 has "#N/A"');
  });

  test('invisible marks make no second label, but joiners that shape a name stay', async () => {
    const [persian, emoji] = ['علی\u200cرضا', '👩\u200d🚀'];
    const files = {
      'Ada/1.png': 1,
      'Ada\u200b/2.png': 2,
      '\u200b/3.png': 3,
      [`${persian}/4.png`]: 4,
      [`${emoji}/5.png`]: 5,
    };
    expect((await imported(files)).labels).toEqual({ Ada: 2, [persian]: 1, [emoji]: 1 });
  });

  test('are taken from the names of the files on request', async () => {
    const { add, project } = newImport();
    const names = ['Ada Lee_0001', 'Ada Lee (2)', 'subject01.happy', 'bo3', '07-Cy', 'Dan', 'IMG_0001'];
    await add(await folderWith(Object.fromEntries(names.map((name, at) => [`${name}.png`, at]))), {
      layout: 'files',
    });
    expect(labelCounts(project)).toEqual({ 'Ada Lee': 2, subject01: 1, bo: 1, Cy: 1, Dan: 1 });
  });
});

describe('the classes of a detector set', () => {
  const rows = '0 0.5 0.2 0.1 0.2\n1 0.5 0.5 0.4 0.9\n';

  test.each(['person', 'cuerpo', 'head', 'hand'])('%s beside face gives no face', async (other) => {
    const { project, said } = await imported({ 'a.png': 1, 'a.txt': rows, 'classes.txt': `face\n${other}` });
    expect(facesOf(project).map(({ box }) => Math.round(box.width))).toEqual([24]);
    expect(said).toContain(`Left out 1 box of the class "${other}"`);
  });

  test('person alone keeps its boxes, and a picture without one is a negative', async () => {
    const files = {
      'a.png': 1,
      'a.txt': '0 0.5 0.5 0.4 0.9',
      'b.png': 2,
      'b.txt': '',
      'classes.txt': 'person',
    };
    const { project } = await imported(files);
    expect(project.db.rows('SELECT face_count AS faces, dismissed FROM pictures')).toEqual([
      { faces: 1, dismissed: 0 },
      { faces: 0, dismissed: 1 },
    ]);
  });
});

test('COCO is read in pieces, in any order, and one that ends early fails', () => {
  const { images, annotations, categories } = JSON.parse(coco);
  const padded = annotations.map((one: object) => ({ ...one, note: '"}]\\é'.repeat(20_000) }));
  const text = JSON.stringify({ info: { images: [{}] }, annotations: padded, categories, images });
  expect(readAs('x.json', text)).toEqual(readAs('x.json', coco));
  expect(() => readAs('x.json', text.slice(0, -9))).toThrow('it ends early');
});

test('what cannot be read is known by its bytes, gets advice, and counts for no label', async () => {
  const bytes = (hex: string) => Buffer.from(hex.padEnd(64, '0'), 'hex');
  const result = await imported({
    'Ada/1.png': 1,
    'x/comic.cb7': bytes('377abcaf271c'),
    'x/train.rec': bytes('0a23d7ce'),
    'x/train.idx': '0\t0\n1\t40\n',
    'x/property': '2,112,112',
    'x/instances.json': '',
    'x/1.xml': '',
  });
  expect(reasonsByFile(result)).toEqual({
    'comic.cb7': expect.stringContaining('unpack it first'),
    'train.rec': expect.stringMatching(/MXNet.*a folder for each person/),
    'instances.json': 'the file is empty',
    '1.xml': 'the file is empty',
  });
  expect(result.understood.labels).toEqual({ Ada: 1 });
});

test('a file that was picked and passed over is named', async () => {
  const files = { '1.png': 1, 'notes.md': 'x', 'Thumbs.db': 'x' };
  expect((await imported(files, ...Object.keys(files))).said).toMatch(
    /Passed over .*Thumbs.db.*\nPassed over notes.md/,
  );
});
