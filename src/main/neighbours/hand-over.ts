import { mkdtemp, open, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Matrix } from '../base/matrix.ts';
import { sharedFloats } from './shared-memory.ts';

/** A matrix on its way to a task. In a message, a large one would be copied four times and stall the engine. */
export interface MatrixFile {
  file: string;
  dimensions: number;
}

export async function handOver<Result>(
  { data, dimensions }: Matrix,
  work: (matrix: MatrixFile) => Promise<Result>,
): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'faceset-vectors-'));
  try {
    const file = join(folder, 'vectors');
    await writeFile(file, data);
    return await work({ file, dimensions });
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Reads the matrix into shared memory. */
export async function receive({ file, dimensions }: MatrixFile): Promise<Matrix> {
  const handle = await open(file);
  try {
    const data = sharedFloats((await handle.stat()).size / Float32Array.BYTES_PER_ELEMENT);
    const bytes = new Uint8Array(data.buffer);
    for (let filled = 0; filled < bytes.length;) {
      const { bytesRead } = await handle.read(bytes, filled, Math.min(bytes.length - filled, 2 ** 30));
      if (bytesRead === 0) throw new Error(`${file} ended early`);
      filled += bytesRead;
    }
    return { data, dimensions };
  } finally {
    await handle.close();
  }
}
