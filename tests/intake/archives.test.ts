import iconv from 'iconv-lite';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { RawNames } from '../../src/main/intake/archives/code-page.ts';
import { Allowance, maxEntries } from '../../src/main/intake/archives/entry.ts';
import { getPictures } from '../../src/main/project/pictures.ts';
import { quartersPicture } from '../support/pictures.ts';
import { mendTarChecksum, tarOf, zipOf } from './make-files.ts';
import { contentsOf, facesOf, folderWith, labelsByFile, newImport, reasonsByFile } from './support.ts';

const packers = {
  zip: async (entries: [string, Buffer][]) => zipOf(entries),
  tar: tarOf,
  'tar.gz': async (entries: [string, Buffer][]) => gzipSync(await tarOf(entries)),
};

async function addArchive(bytes: Buffer, options = {}) {
  const { add, project } = newImport();
  const folder = await folderWith({ archive: bytes });
  return { project, folder, result: await add(join(folder, 'archive'), options) };
}

test.each(Object.entries(packers))(
  'a %s comes in like a folder, and leaves nothing behind',
  async (_, packer) => {
    const files = {
      'set/train/Zoë/1.png': 1,
      './set/val/3_Bo/2.png': 2,
      '__MACOSX/set/._1.png': 'x',
      'set/bad.jpg': 'x',
    };
    const { project, folder, result } = await addArchive(await packer(await contentsOf(files)));
    expect(labelsByFile(project)).toEqual({ '1.png': 'Zoë', '2.png': 'Bo' });
    expect(facesOf(project)[0]!.source).toBe(join(folder, 'archive/set/train/Zoë/1.png'));
    expect(Object.keys(reasonsByFile(result))).toEqual(['bad.jpg']);
    expect(existsSync(project.path('incoming/work'))).toBe(false);
  },
);

test.each(Object.entries(packers))(
  'no entry of a %s leaves the project or replaces another',
  async (_, packer) => {
    const entries = await contentsOf({
      '../../../../out.png': 1,
      '..\\out2.png': 2,
      '/Ada/same.png': 3,
      'Ada/same.png': 4,
    });
    const { project, folder, result } = await addArchive(await packer(entries));
    expect(result.added).toBe(2);
    expect(result.failed.map(({ reason }) => reason)).toEqual(
      Array(2).fill('its path leads out of the archive'),
    );
    expect([readdirSync(project.path('..')), readdirSync(folder)]).toEqual([['project'], ['archive']]);
  },
);

test('links in a tar are not followed', async () => {
  const linkname = join(await folderWith({ 'private.png': 1 }), 'private.png');
  const { result } = await addArchive(
    await tarOf([['a.png', Buffer.alloc(0), { type: 'symlink', linkname }]]),
  );
  expect(result.added).toBe(0);
});

test('sequences are kept, also in an archive within an archive', async () => {
  const inner = await tarOf(await contentsOf({ 'ada/v/s/1.png': 1, 'ada/v/s/2.png': 2, 'bo/v/s/1.png': 3 }));
  const { project, folder } = await addArchive(zipOf([['inner.tar', inner]]));
  expect(facesOf(project).map(({ label }) => label)).toEqual(['ada', 'ada', 'bo']);
  expect(getPictures(project, [1, 2, 3]).map(({ sequence }) => sequence)).toEqual(
    ['ada', 'ada', 'bo'].map((person) => join(folder, 'archive/inner.tar', person, 'v/s')),
  );
});

test('names in a legacy code page follow the encoding option', async () => {
  const zip = zipOf([[iconv.encode('ミク/1.png', 'shift_jis'), await quartersPicture(1)]]);
  expect(labelsByFile((await addArchive(zip, { encoding: 'shift_jis' })).project)).toEqual({
    '1.png': 'ミク',
  });
});

test.each([
  ['shift_jis', '山田ソラ 佐藤さくら 鈴木一郎'],
  ['shift_jis', '田中 高橋 渡辺'],
  ['gbk', '张文华 王小明 李国民'],
  ['gbk', '刘德华 周杰伦'],
  ['big5', '張文華 王小明 李國民'],
  ['cp949', '김민준 이서연 박지훈'],
  ['cp866', 'Иван Мария'],
  ['cp437', 'Zoë Renée Müller'],
  ['cp850', 'João Søren'],
])('names in %s are told from each other: %s', (encoding, names) => {
  const words = names.split(' ').map((name) => iconv.encode(name, encoding));
  const raw = new RawNames();
  for (const word of words) raw.see(word);
  const found = raw.settle({ allowance: new Allowance(0) });
  expect(words.map((word) => iconv.decode(word, found)).join(' ')).toBe(names);
});

test.each(['zip', 'tar'])('a %s with names in a code page says how they were read', async (kind) => {
  const names = ['山田ソラ', '佐藤さくら'];
  const entries = await contentsOf({ 'AAAAAAAA/1.png': 1, 'BBBBBBBBBB/2.png': 2 });
  const bytes = kind === 'zip' ? zipOf(entries) : await tarOf(entries);
  for (const [at, [path]] of entries.entries()) {
    const [plain, legacy] = [Buffer.from(path.slice(0, -6)), iconv.encode(names[at]!, 'shift_jis')];
    for (let start = bytes.indexOf(plain); start >= 0; start = bytes.indexOf(plain)) {
      legacy.copy(bytes, start);
      if (kind === 'tar') mendTarChecksum(bytes.subarray(start, start + 512));
    }
  }
  const { project, result } = await addArchive(bytes);
  expect(Object.values(labelsByFile(project))).toEqual(names);
  expect(result.notes[0]).toMatch(/read as shift_jis.*--encoding/);
});

test('a tar that breaks off keeps what came before, and says so', async () => {
  const tar = await tarOf(await contentsOf({ '1.png': 1, '2.png': 2 }));
  const { result } = await addArchive(tar.subarray(0, tar.length - 1600));
  expect(result.added).toBe(1);
  expect(reasonsByFile(result).archive).toMatch(/damaged or incomplete/);
});

test('bombs and locked archives are refused whole', async () => {
  const picture = await contentsOf({ '1.png': 1 });
  const zeros = gzipSync(Buffer.alloc(2 ** 24));
  const nested = [1, 2, 3, 4].reduce((inner: Buffer) => zipOf([['a.zip', inner]]), picture[0]![1]);
  const { add } = newImport();
  const result = await add(
    await folderWith({
      'claims.zip': zipOf(picture, { claimedSize: 2 ** 31 }),
      'lies.zip': zipOf([['zeros.png', Buffer.alloc(2 ** 20)]], { claimedSize: 100 }),
      'zeros.tgz': Buffer.concat([gzipSync(await tarOf(picture)), ...Array<Buffer>(24).fill(zeros)]),
      'nested.zip': nested,
      'locked.zip': zipOf(picture, { flags: 1 }),
    }),
  );
  expect(result.added).toBe(0);
  expect(reasonsByFile(result)).toEqual({
    'claims.zip': expect.stringMatching(/unpacks to more than 256 MB/),
    'zeros.png': expect.stringMatching(/damaged in the archive/),
    'zeros.tgz': expect.stringMatching(/unpacks to more than/),
    'nested.zip': expect.stringMatching(/more than 3 deep/),
    'locked.zip': expect.stringMatching(/password/),
  });
  expect(() => new Allowance(1e12).spend(maxEntries + 1, 0)).toThrow(/5,000,000 entries/);
});
