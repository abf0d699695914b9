import { join } from 'node:path';
import { expect, test } from 'vitest';
import { previewPaths } from '../../src/main/intake/add-paths.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { folderWith, newImport } from './support.ts';

/** The boxes of a QuickTime file that give its kind and its length. */
function clipOf(seconds: number): Buffer {
  const box = (name: string, body: Buffer) =>
    Buffer.concat([Buffer.of(0, 0, 0, 8 + body.length), Buffer.from(name), body]);
  const header = Buffer.alloc(100);
  header.writeUInt32BE(600, 12);
  header.writeUInt32BE(600 * seconds, 16);
  return Buffer.concat([box('ftyp', Buffer.from('qt  \0\0\0\0qt  ')), box('moov', box('mvhd', header))]);
}

test("a Live Photo's clip is left out, but not a film with a poster, nor a clip by itself", async () => {
  const { workspace } = newImport();
  const folder = await folderWith({
    'IMG_1.JPG': 1,
    'IMG_1.MOV': clipOf(3),
    'IMG_2.mov': clipOf(3),
    'film.jpg': 2,
    'film.mp4': clipOf(90),
  });
  const read = async (path: string) => (await previewPaths(workspace, [path], {}, unwatched)).understood;
  const { pictures, videos, findings } = await read(folder);
  expect([pictures, videos]).toEqual([2, 2]);
  expect(findings).toContainEqual({ says: expect.stringContaining('1 clip that belongs to a Live Photo') });
  expect((await read(join(folder, 'IMG_1.MOV'))).videos).toBe(1);
});
