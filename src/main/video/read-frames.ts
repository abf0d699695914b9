import { statSync } from 'node:fs';
import { reasonOf, UserError } from '../base/errors.ts';
import { inOrder } from '../jobs/in-order.ts';
import type { Pool } from '../jobs/pool.ts';
import { fileKindOf, type FileKind } from '../vision/file-kind.ts';
import type { Frame, Look, Reading, Sampling } from './frame.ts';

export type { Frame, Reading, Sampling };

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
 * The moments of a video or an animation, decoded no faster than they are taken. Leaving the loop stops the decoder.
 * A `UserError` gives the cause without a file name.
 */
export async function* readLooks(
  pool: Pool,
  file: string,
  reading: Reading,
  signal: AbortSignal,
): AsyncGenerator<Look> {
  let kind: FileKind;
  try {
    kind = kindOf(file);
  } catch (error) {
    throw new UserError(reasonOf(error));
  }
  if (kind === 'video') return yield* (await import('./video-looks.ts')).videoLooks(file, reading, signal);
  if (kind !== 'animation') throw new UserError('it is not a video or an animation');
  const { animationFrames } = await import('./animation-frames.ts');
  const { from = 0, to = Infinity } = reading.span ?? {};
  for await (const { bytes, ...timing } of animationFrames(pool, file, reading, signal))
    if (timing.time > (reading.after?.time ?? -1) && timing.time >= from && timing.time <= to)
      yield { ...timing, image: bytes, isResumable: true };
}

/** The same moments, each as a JPEG. */
export async function* readFrames(
  pool: Pool,
  file: string,
  sampling: Sampling,
  signal: AbortSignal,
): AsyncGenerator<Frame> {
  using sender = new (await import('./sent-image.ts')).FrameSender(pool);
  let latest: Promise<Uint8Array>;
  yield* inOrder(
    readLooks(pool, file, sampling, signal),
    pool.size,
    async ({ image, time, duration, rate }) => {
      if (image) latest = sender.jpegOf(image);
      return { time, duration, rate, bytes: await latest };
    },
  );
}
