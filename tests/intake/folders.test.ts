import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { needingAttention } from '../../src/main/intake/attention.ts';
import { relink } from '../../src/main/intake/relink.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { listFailures } from '../../src/main/project/failures.ts';
import { getPicture } from '../../src/main/project/pictures.ts';
import { hasSharedData, sharedData } from '../support/folders.ts';
import { quartersPicture, writeInto } from '../support/pictures.ts';
import { facesOf, folderWith, labelsByFile, newImport, reasonsByFile } from './support.ts';

describe('adding folders', () => {
  test("a folder's name is the suggested label, unless the options say otherwise", async () => {
    const { add, project } = newImport();
    const folder = await folderWith({ 'Ada/1.png': 1, 'Bo/2.png': 2, 'Cy/3.png': 3, 'loose.png': 4 });
    await add([join(folder, 'Ada'), join(folder, 'loose.png')]);
    await add(join(folder, 'Bo'), { label: ' Bob ' });
    await add(join(folder, 'Cy'), { labels: false });
    expect(labelsByFile(project)).toEqual({
      '1.png': 'Ada',
      '2.png': 'Bob',
      '3.png': null,
      'loose.png': null,
    });
    expect(facesOf(project)[0]!.state).toBe('suggested');
  });

  test('identical files come in once, equal names stay apart, and originals are untouched', async () => {
    const { add, project } = newImport();
    const folder = await folderWith({ 'Ada/1.png': 1, 'Ada/copy.png': 1, 'Bo/1.png': 2 });
    const original = join(folder, 'Bo/1.png');
    const before = statSync(original).mtimeMs;
    expect(await add(folder)).toMatchObject({ added: 2, duplicates: 1, restored: 0 });
    expect(await add(folder)).toMatchObject({ added: 0, duplicates: 3 });
    expect(facesOf(project).map(({ label }) => label)).toEqual(['Ada', 'Bo']);
    expect(statSync(original).mtimeMs).toBe(before);
    for (const file of [original, getPicture(project, 2).file])
      expect(readFileSync(file)).toEqual(await quartersPicture(2));
  });

  test('odd names stay text, and two Unicode forms are one label', async () => {
    const { add, project } = newImport();
    const odd = "50% #1 😀 'x'; --";
    await add(
      await folderWith({ [`${odd}/${odd}.jfif`]: 1, 'a/Zoë/no-extension': 2, 'b/Zoe\u0308/wrong.txt': 3 }),
    );
    expect(labelsByFile(project)).toEqual({
      [`${odd}.jfif`]: odd,
      'no-extension': 'Zoë',
      'wrong.txt': 'Zoë',
    });
  });

  test('bad files fail alone; clutter and captions do not count', async () => {
    const { add, project } = newImport();
    const clutter = { '.DS_Store': 'x', 'Thumbs.db': 'x', '._1.png': 'x', '__MACOSX/1.png': 'x' };
    const bad = { 'page.jpg': '<!doctype html><html>', 'empty.png': '', 'more.7z': '7z' };
    const folder = await folderWith({
      ...clutter,
      ...bad,
      '1.png': 1,
      '1.txt': 'a smile',
      'card.html': '<html>',
    });
    const result = await add([folder, join(folder, 'Thumbs.db'), join(folder, 'gone.png')]);
    expect(result).toMatchObject({ added: 1, skipped: 1 });
    expect(reasonsByFile(result)).toEqual({
      'page.jpg': expect.stringContaining('web page'),
      'empty.png': 'the file is empty',
      'more.7z': expect.stringContaining('unpack it first'),
      'gone.png': 'no such file or folder',
    });
    writeInto(folder, 'empty.png', await quartersPicture(2));
    await add(folder);
    expect(listFailures(project)).toHaveLength(3);
    expect(reasonsByFile(await add(join(folder, '1.txt')))['1.txt']).toMatch(/not a picture/);
  });

  test('link loops end, and a folder keeps its own name', async () => {
    const { add, project } = newImport();
    const folder = await folderWith({ 'Bo/1.png': 1 });
    symlinkSync(folder, join(folder, 'Bo/up'));
    symlinkSync(join(folder, 'Bo'), join(folder, 'Alias'));
    symlinkSync('self', join(folder, 'self'));
    expect(reasonsByFile(await add(folder))).toEqual({ self: 'its links form a loop' });
    expect(labelsByFile(project)).toEqual({ '1.png': 'Bo' });
  });

  test('a project inside the folder does not import itself', async () => {
    const { add, project } = newImport();
    writeInto(project.path('..'), '1.png', await quartersPicture(1));
    await add(project.path('..'));
    expect(await add(project.path('..'))).toMatchObject({ added: 0, duplicates: 1, failed: [] });
  });

  test('a JPEG that ends early is used and flagged', async () => {
    const { add, project } = newImport();
    const whole = await sharp(await quartersPicture(1, 800, 800))
      .jpeg()
      .toBuffer();
    const file = join(await folderWith({ 'cut.jpg': whole.subarray(0, whole.length * 0.7) }), 'cut.jpg');
    expect(await add(file)).toMatchObject({ added: 1, truncated: [file] });
    expect((await needingAttention(project)).truncated.first).toEqual([{ id: 1, source: file }]);
  });

  test.skipIf(!hasSharedData)("only one face in a crowd gets the folder's label", async () => {
    const { add, project } = newImport('human');
    await add(await folderWith({ 'Ada/crowd.jpg': readFileSync(sharedData('samples/solvay.jpg')) }));
    expect(facesOf(project).length).toBeGreaterThan(25);
    expect(facesOf(project).filter(({ label }) => label === 'Ada')).toHaveLength(1);
  });
});

describe('originals', () => {
  test('linked ones stay in place, are reported when they move, and are found under new names', async () => {
    const { add, project, workspace } = newImport();
    const folder = await folderWith({ 'Ada/1.png': 1, 'Ada/2.png': 2, 'Ada/3.png': 3, 'new/1.png': 9 });
    await add(join(folder, 'Ada'), { link: true });
    expect(existsSync(project.path('pictures')) ? readdirSync(project.path('pictures')) : []).toEqual([]);

    mkdirSync(join(folder, 'new/deeper'));
    renameSync(join(folder, 'Ada/1.png'), join(folder, 'new/deeper/1.png'));
    renameSync(join(folder, 'Ada/2.png'), join(folder, 'new/renamed.png'));
    renameSync(join(folder, 'Ada/3.png'), join(folder, '3.png'));
    expect((await needingAttention(project)).moved.count).toBe(3);
    expect(await relink(workspace, [join(folder, 'new')], unwatched)).toEqual({
      relinked: 2,
      missing: [join(folder, 'Ada/3.png')],
    });
    expect(getPicture(project, 1).file).toBe(join(folder, 'new/deeper/1.png'));

    expect(await add(join(folder, '3.png'), { link: true })).toMatchObject({ added: 0, restored: 1 });
    expect((await needingAttention(project)).moved.count).toBe(0);
  });

  test('adding a file again restores a copy that vanished', async () => {
    const { add, project } = newImport();
    const folder = await folderWith({ '1.png': 1 });
    await add(folder);
    rmSync(getPicture(project, 1).file);
    expect(await add(folder)).toMatchObject({ added: 0, restored: 1 });
    expect(readFileSync(getPicture(project, 1).file)).toEqual(await quartersPicture(1));
    expect(facesOf(project)).toHaveLength(1);
  });
});

test('each picture remembers the split that it came in', async () => {
  const { add, project } = newImport();
  await add(
    await folderWith({ 'Bo/1.png': 1, 'Bo/test/2.png': 2, 'train/Ada/3.png': 3, 'valid/Ada/4.png': 4 }),
  );
  expect(project.db.values('SELECT given_split FROM pictures')).toEqual([null, 'test', 'train', 'val']);
});
