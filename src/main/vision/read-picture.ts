import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { UserError } from '../base/errors.ts';
import { checkByteCount, maxPictureBytes } from './limits.ts';
import { openPicture } from './open-picture.ts';
import { sniffLength, sniffPictureFormat, whyNotAPicture } from './sniff.ts';
import type { OpenPicture } from './types.ts';

/** Opens a picture file. One that is too large is refused without being read. */
export async function readPicture(file: string): Promise<OpenPicture> {
  const stats = await stat(file);
  if (!stats.isFile())
    throw new UserError(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  if (stats.size > maxPictureBytes) {
    const head = await buffer(createReadStream(file, { end: sniffLength }));
    if (!sniffPictureFormat(head)) throw new UserError(whyNotAPicture(head));
    checkByteCount(stats.size);
  }
  return openPicture(await readFile(file));
}
