import { statSync } from 'node:fs';
import { reasonOf, UserError } from '../../base/errors.ts';
import type { Pool } from '../../jobs/pool.ts';
import { fileKindOf, type FileKind } from '../file-kind.ts';
import type { Frame, Sampling } from './frame.ts';

export type { Frame, Sampling };

function kindOf(file: string): FileKind {
  return statSync(file).isFile() ? fileKindOf(file) : 'other';
}

/** Whether a file is a video or an animated GIF or WebP, going by its bytes. False if it cannot be read. */
export function isVideoFile(file: string): boolean {
  try {
    return ['video', 'animation'].includes(kindOf(file));
  } catch {
    return false;
  }
}

/**
 * The frames of a video or an animation, decoded no faster than they are taken. Leaving the loop stops the decoder.
 * A `UserError` gives the cause without a file name.
 */
export async function* readFrames(
  pool: Pool,
  file: string,
  sampling: Sampling,
  signal: AbortSignal,
): AsyncGenerator<Frame> {
  let kind: FileKind;
  try {
    kind = kindOf(file);
  } catch (error) {
    throw new UserError(reasonOf(error));
  }
  if (kind === 'video') yield* (await import('./video-frames.ts')).videoFrames(file, sampling, signal);
  else if (kind === 'animation')
    yield* (await import('./animation-frames.ts')).animationFrames(pool, file, sampling, signal);
  else throw new UserError('it is not a video or an animation');
}
