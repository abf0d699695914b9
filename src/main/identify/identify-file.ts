import { readFile, stat } from 'node:fs/promises';
import type { Identification } from '../../shared/identify.ts';
import { isExpected, reasonOf, UserError } from '../base/errors.ts';
import { isVideoFile } from '../video/read-frames.ts';
import type { JobControl } from '../jobs/control.ts';
import type { Workspace } from '../project/workspace.ts';
import { checkByteCount } from '../vision/limits.ts';
import { identifyPicture } from './identify-picture.ts';
import { identifyVideo } from './identify-video.ts';
import type { Extras } from './look.ts';

export type FileIdentification = { file: string } & (Identification | { error: string });

async function identify(
  workspace: Workspace,
  file: string,
  extras: Extras,
  control: JobControl,
): Promise<Identification> {
  if (isVideoFile(file)) return identifyVideo(workspace, file, extras, control);
  const stats = await stat(file);
  if (!stats.isFile()) throw new UserError('it is not a regular file');
  checkByteCount(stats.size);
  return identifyPicture(workspace, await readFile(file), extras);
}

/** A file that cannot be read answers with the cause, so that others can go on. */
export async function identifyFile(
  workspace: Workspace,
  file: string,
  extras: Extras,
  control: JobControl,
): Promise<FileIdentification> {
  try {
    return { file, ...(await identify(workspace, file, extras, control)) };
  } catch (error) {
    if (!isExpected(error)) throw error;
    return { file, error: reasonOf(error) };
  }
}
