import { mkdtemp, open, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Matrix } from '../base/matrix.ts';
import type { Packed } from './packed.ts';
import { sharedFloats } from './shared-memory.ts';

/** A matrix on its way to a task. In a message, a large one would be copied four times and stall the engine. */
export interface MatrixFile {
  file: string;
  dimensions: number;
}

/** The bytes of every row, then their scales. */
export type PackedFile = MatrixFile & { packed: true };

export async function withScratchFile<Result>(work: (file: string) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'faceset-vectors-'));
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

async function readInto(file: string, arrays: (Int8Array | Float32Array)[]): Promise<void> {
  const handle = await open(file);
  try {
    for (const bytes of arrays.map(({ buffer }) => new Uint8Array(buffer))) {
      for (let filled = 0; filled < bytes.length;) {
        const { bytesRead } = await handle.read(bytes, filled, Math.min(bytes.length - filled, 2 ** 30));
        if (bytesRead === 0) throw new Error(`${file} ended early`);
        filled += bytesRead;
      }
    }
  } finally {
    await handle.close();
  }
}

/** Reads the matrix into shared memory. */
export async function receive({ file, dimensions }: MatrixFile): Promise<Matrix> {
  const data = sharedFloats((await stat(file)).size / Float32Array.BYTES_PER_ELEMENT);
  await readInto(file, [data]);
  return { data, dimensions };
}

/** Overwrites `packed`, which must be of the file's size. */
export function receivePacked({ file }: PackedFile, { data, scales }: Packed): Promise<void> {
  return readInto(file, [data, scales]);
}
