import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { TextFile } from '../../src/main/base/text-file.ts';
import { namesInFile } from '../../src/main/collect/lists.ts';
import { readList } from '../../src/main/collect/read-list.ts';
import { tableRows } from '../../src/main/intake/text/read-table.ts';
import { readPairs } from '../../src/main/learn/score/pairs-file.ts';
import { folderWith, newImport, readAs, reasonsByFile } from './support.ts';

const nested = (open: string, close: string) => open.repeat(20_000) + close.repeat(20_000);

test.each([
  ['coco.json', `{"images": [], "annotations": [], "file_name": ${nested('[', ']')}}`],
  ['a.xml', `<annotation>${nested('<a>', '</a>')}</annotation>`],
  ['data.yaml', `names: ${nested('[', ']')}`],
  ['data.yaml', `names:\n${'- '.repeat(20_000)}a`],
])('%s is refused past 100 levels', (name, content) => {
  expect(() => readAs(name, content)).toThrow('nested deeper than the limit of 100 levels');
});

test('a file past its limit is refused by its size', async () => {
  const starts = {
    'labels.csv': 'file,label\n',
    'a.xml': '<annotation>',
    'data.yaml': 'names:',
    'b.json': '{',
  };
  const folder = await folderWith({ 'a.png': 1, ...starts });
  for (const name of Object.keys(starts)) truncateSync(join(folder, name), 501 * 2 ** 20);
  expect(reasonsByFile(await newImport().add(folder))).toEqual({
    'labels.csv': 'it is larger than the limit of 500 MB',
    'b.json': 'it is larger than the limit of 500 MB',
    'a.xml': 'it is larger than the limit of 100 MB',
    'data.yaml': 'it is larger than the limit of 1 MB',
  });
  const list = join(folder, 'labels.csv');
  for (const reading of [() => namesInFile(list, undefined, () => undefined), () => readPairs(list)])
    await expect(reading()).rejects.toThrow('labels.csv: it is larger than the limit of 32 MB');
});

test('a list is refused past its limits on lines', () => {
  expect(() => readList('a\n'.repeat(1_000_001))).toThrow('more than the limit of 1,000,000 lines');
  expect(() => readList(`a\n${'b,'.repeat(2 ** 20)}`)).toThrow('line 2 is longer than the limit of 1 MB');
});

test('a table is read a block at a time, with quotations and characters that cross the blocks', () => {
  const text = Array.from({ length: 20_000 }, (_, at) => `${at}.png,"山田\r\n${at}"\r\n`).join('');
  const blocks = [...new TextFile(Buffer.from(text)).blocks(1)];
  expect(blocks.length).toBeGreaterThan(5);
  expect([...tableRows(blocks, ',')]).toEqual(
    Array.from({ length: 20_000 }, (_, at) => ({ line: 2 * at + 1, cells: [`${at}.png`, `山田\n${at}`] })),
  );
});
