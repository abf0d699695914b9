// A byte for each value, which is a quarter of the memory and moves a similarity by about 0.001.
import { pickRows, type Matrix } from '../base/matrix.ts';
import { sharedFloats } from './shared-memory.ts';

/** Row `i` times `scales[i]` is a unit vector. */
export interface Packed {
  data: Int8Array;
  scales: Float32Array;
  dimensions: number;
}

export type Rows = Matrix | Packed;

export const isPacked = (rows: Rows): rows is Packed => 'scales' in rows;

export function countOf({ data, dimensions }: Rows): number {
  return dimensions === 0 ? 0 : data.length / dimensions;
}

/** In shared memory. */
export function emptyPacked(count: number, dimensions: number): Packed {
  return {
    data: new Int8Array(new SharedArrayBuffer(count * dimensions)),
    scales: sharedFloats(count),
    dimensions,
  };
}

/** As `pickRows`, for either kind. The result is floats. */
export function takeRows(base: Rows, rows: ArrayLike<number>): Matrix {
  if (!isPacked(base)) return pickRows(base, rows);
  const { data, scales, dimensions } = base;
  const floats = new Float32Array(rows.length * dimensions);
  for (let index = 0; index < rows.length; index++) {
    const [from, to, scale] = [rows[index]! * dimensions, index * dimensions, scales[rows[index]!]!];
    for (let at = 0; at < dimensions; at++) floats[to + at] = scale * data[from + at]!;
  }
  return { data: floats, dimensions };
}

/** Gives a function that copies up to `most` rows as they are. Each call overwrites what the last one gave. */
export function rowPicker(
  base: Rows,
  most: number,
  Memory: new (length: number) => ArrayBufferLike = ArrayBuffer,
): (rows: Int32Array) => Rows {
  const { dimensions } = base;
  if (!isPacked(base)) {
    const space = new Float32Array(new Memory(most * dimensions * 4));
    return (rows) => pickRows(base, rows, space);
  }
  const [data, scales] = [
    new Int8Array(new Memory(most * dimensions)),
    new Float32Array(new Memory(most * 4)),
  ];
  return (rows) => {
    rows.forEach((row, at) => {
      data.set(base.data.subarray(row * dimensions, (row + 1) * dimensions), at * dimensions);
      scales[at] = base.scales[row]!;
    });
    return {
      data: data.subarray(0, rows.length * dimensions),
      scales: scales.subarray(0, rows.length),
      dimensions,
    };
  };
}
