// How a frame gets to a worker. In a message it would be copied four times.
import { closeSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeTemporaryFolder } from '../base/temporary.ts';
import type { Pool } from '../jobs/pool.ts';
import { defineTask } from '../jobs/task.ts';
import { encodeRaster } from '../vision/encode.ts';
import { openPicture, pictureFrom } from '../vision/open-picture.ts';
import type { OpenPicture } from '../vision/types.ts';
import { isJpeg, type Image } from './frame.ts';
import { planesSource, sampleCount, type PlaneFormat } from './planes.ts';

export type SentImage = Uint8Array | (PlaneFormat & { file: string });

/** Sends frames through a few files, which it overwrites in place: new ones would cost several times as much. */
export class FrameSender {
  readonly #pool: Pool;
  readonly #free: string[] = [];
  #folder: string | undefined;
  #fileCount = 0;

  constructor(pool: Pool) {
    this.#pool = pool;
  }

  async send<Result>(image: Image, work: (sent: SentImage) => Promise<Result>): Promise<Result> {
    if (isJpeg(image)) return work(image);
    const { samples, ...format } = image;
    this.#folder ??= makeTemporaryFolder('frames');
    const used = this.#free.pop();
    const file = used ?? join(this.#folder, String(this.#fileCount++));
    writeFileSync(file, samples, { flag: used ? 'r+' : 'w' });
    return work({ ...format, file }).finally(() => this.#free.push(file));
  }

  async jpegOf(image: Image): Promise<Uint8Array> {
    return isJpeg(image) ? image : this.send(image, (sent) => this.#pool.runPatiently(encodeSent, sent));
  }

  [Symbol.dispose](): void {
    if (this.#folder) rmSync(this.#folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

let space = new Uint16Array(0);

/** The picture is good until the next call, which is to say for the rest of the task. */
export async function openSent(image: SentImage): Promise<OpenPicture> {
  if (image instanceof Uint8Array) return openPicture(image);
  const count = sampleCount(image);
  if (space.length < count) space = new Uint16Array(count);
  const samples = new (image.codes ? Uint16Array : Uint8Array)(space.buffer, 0, count);
  const handle = openSync(image.file, 'r');
  try {
    if (readSync(handle, samples) < samples.byteLength) throw new Error(`${image.file} ended early`);
  } finally {
    closeSync(handle);
  }
  return pictureFrom(planesSource({ ...image, samples }), 'video');
}

export const encodeSent = defineTask(import.meta.url, 'encodeSent', async (image: SentImage) => {
  const picture = await openSent(image);
  return encodeRaster(await picture.resized(picture), 'jpeg', 90);
});
