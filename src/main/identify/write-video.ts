import { once } from 'node:events';
import { mkdir, rm } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { UserError } from '../base/errors.ts';
import { renamePatiently } from '../base/rename.ts';
import { fileKindOf } from '../vision/file-kind.ts';
import { inputArguments, localFile, startFfmpeg, type Ffmpeg } from '../video/ffmpeg.ts';
import type { Frame } from '../video/frame.ts';

export interface VideoFiles {
  /** The video that the frames came from, for its sound. */
  original: string;
  /** Written as H.264 in MP4, whatever it is called. */
  output: string;
}

/** A frame is shown until the next is due, but a wrong time stamp must not make hours of it. */
const longestHoldSeconds = 60;

function startEncoder(file: string, output: string, rate: number): Ffmpeg {
  const [soundInput, soundOutput] =
    fileKindOf(file) === 'video' ? [inputArguments(file), ['-map', '1:a:0?', '-c:a', 'aac']] : [[], []];
  return startFfmpeg([
    ...['-f', 'image2pipe', '-c:v', 'mjpeg', '-framerate', String(rate), '-i', 'pipe:0'],
    ...[...soundInput, '-map', '0:v', ...soundOutput],
    ...['-vf', 'pad=ceil(iw/2)*2:ceil(ih/2)*2,format=yuv420p', '-colorspace', 'smpte170m'],
    ...['-c:v', 'libx264', '-preset', 'veryfast', '-crf', '20', '-movflags', '+faststart'],
    ...['-f', 'mp4', '-y', localFile(output)],
  ]);
}

async function send({ child, ended }: Ffmpeg, bytes: Uint8Array): Promise<void> {
  if (child.stdin.write(bytes)) return;
  const failure = await Promise.race([
    once(child.stdin, 'drain').then(
      () => null,
      () => ended,
    ),
    ended,
  ]);
  if (failure) throw failure;
}

/** Writes frames from `readFrames`, painted on or not, as a video again. It appears whole or not at all. */
export async function writeVideo(
  frames: AsyncIterable<Frame>,
  { original, output }: VideoFiles,
): Promise<void> {
  if (resolve(original) === resolve(output))
    throw new UserError('the result would overwrite it; choose another folder');
  await mkdir(dirname(output), { recursive: true });
  const partial = `${output}.partial`;
  let encoder: Ffmpeg | undefined;
  let previous: Uint8Array | undefined;
  let written = 0;
  try {
    for await (const { bytes, time, rate } of frames) {
      encoder ??= startEncoder(original, partial, rate);
      const due = Math.min(Math.floor(time * rate + 0.25), written + longestHoldSeconds * rate);
      for (; written < due && previous; written++) await send(encoder, previous);
      await send(encoder, (previous = bytes));
      written++;
    }
    encoder?.child.stdin.end();
    const failure = await encoder?.ended;
    if (failure) throw failure;
    await renamePatiently(partial, output);
  } finally {
    encoder?.child.kill('SIGKILL');
    await encoder?.ended;
    await rm(partial, { force: true });
  }
}
