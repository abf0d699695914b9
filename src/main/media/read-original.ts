import { hash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { codeOf, reasonOf, UserError } from '../base/errors.ts';
import type { OpenPicture } from '../vision/types.ts';

export interface Original {
  file: string;
  source: string;
  /** SHA-256 of the bytes that were added. */
  hash: string;
}

export async function readUnchanged({ file, hash: added }: Original): Promise<Buffer> {
  const bytes = await readFile(file);
  // The boxes and labels describe the file that was added, so another in its place must never stand in for it.
  if (hash('sha256', bytes) !== added) throw new UserError(`${file} has changed since it was added`);
  return bytes;
}

/** Opens a picture that the project already holds. */
export async function openOriginal(original: Original): Promise<OpenPicture> {
  // The decoders take a while to load, and a caller that wants only the bytes may never need them.
  const { openPicture } = await import('../vision/open-picture.ts');
  try {
    return await openPicture(await readUnchanged(original));
  } catch (error) {
    const cause = codeOf(error) === 'ENOENT' ? `it is missing from ${original.file}` : reasonOf(error);
    throw new UserError(`Cannot read the original of ${original.source}: ${cause}.`);
  }
}
