import { readSync } from 'node:fs';

export interface Weight {
  shape: number[];
  data: Float32Array;
}

type Header = Record<string, { dtype: string; shape: number[]; data_offsets: [number, number] }>;

/** Gives a function that reads one float32 tensor of an open file, so that the whole is never in memory. */
export function weightsIn(handle: number): (name: string) => Weight {
  const read = (start: number, length: number): Buffer<ArrayBuffer> => {
    const bytes = Buffer.from(new ArrayBuffer(length));
    if (readSync(handle, bytes, 0, length, start) < length) throw new Error('the file ends early');
    return bytes;
  };
  const headerLength = Number(read(0, 8).readBigUInt64LE());
  const header = JSON.parse(read(8, headerLength).toString()) as Header;
  return (name) => {
    const entry = header[name];
    if (entry?.dtype !== 'F32') throw new Error(`it has no float tensor ${name}`);
    const [start, end] = entry.data_offsets;
    return { shape: entry.shape, data: new Float32Array(read(8 + headerLength + start, end - start).buffer) };
  };
}
