import { open, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Matrix } from '../base/matrix.ts';
import { makeTemporaryFolder } from '../base/temporary.ts';
import { sharedFloats } from './shared-memory.ts';

/** A matrix on its way to a task. In a message, a large one would be copied four times and stall the engine. */
export interface MatrixFile {
  file: string;
  dimensions: number;
}

export async function withScratchFile<Result>(work: (file: string) => Promise<Result>): Promise<Result> {
  const folder = makeTemporaryFolder('vectors');
  try {
    return await work(join(folder, 'vectors'));
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

export function handOver<Result>(
  { data, dimensions }: Matrix,
  work: (matrix: MatrixFile) => Promise<Result>,
): Promise<Result> {
  return withScratchFile(async (file) => {
    await writeFile(file, data);
    return work({ file, dimensions });
  });
}

/** Fills the arrays, one after another, from this place in the file on. */
export async function readInto(file: string, arrays: ArrayBufferView[], position = 0): Promise<void> {
  await using handle = await open(file);
  for (const { buffer, byteOffset, byteLength } of arrays) {
    const bytes = new Uint8Array(buffer, byteOffset, byteLength);
    for (let filled = 0; filled < byteLength;) {
      const { bytesRead } = await handle.read(
        bytes,
        filled,
        Math.min(byteLength - filled, 2 ** 30),
        position,
      );
      if (bytesRead === 0) throw new Error(`${file} ended early`);
      filled += bytesRead;
      position += bytesRead;
    }
  }
}

/** Reads the matrix into shared memory. */
export async function receive({ file, dimensions }: MatrixFile): Promise<Matrix> {
  const data = sharedFloats((await stat(file)).size / Float32Array.BYTES_PER_ELEMENT);
  await readInto(file, [data]);
  return { data, dimensions };
}
