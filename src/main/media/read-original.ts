import { readFile } from 'node:fs/promises';
import { codeOf, reasonOf, UserError } from '../base/errors.ts';
import { openPicture } from '../vision/open-picture.ts';
import type { OpenPicture } from '../vision/types.ts';

export interface Original {
  file: string;
  source: string;
}

/** Opens a picture that the project already holds. */
export async function openOriginal({ file, source }: Original): Promise<OpenPicture> {
  try {
    return await openPicture(await readFile(file));
  } catch (error) {
    const cause = codeOf(error) === 'ENOENT' ? `it is missing from ${file}` : reasonOf(error);
    throw new UserError(`Cannot read the original of ${source}: ${cause}.`);
  }
}
