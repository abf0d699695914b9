// A byte for each value, which is a quarter of the memory and moves a similarity by about 0.001.
import { pickRows, rowOf, type Matrix } from '../base/matrix.ts';
import { sharedFloats } from './shared-memory.ts';

/** Row `i` times `scales[i]` is a unit vector. */
export interface Packed {
  data: Int8Array;
  scales: Float32Array;
  dimensions: number;
}

export type Rows = Matrix | Packed;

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

/** Keeps the direction of the vector, whatever its length. */
export function packRow({ data, scales, dimensions }: Packed, row: number, vector: Float32Array): void {
  let largest = 0;
  for (let at = 0; at < dimensions; at++) largest = Math.max(largest, Math.abs(vector[at]!));
  const [first, gain] = [row * dimensions, 127 / largest];
  let squares = 0;
  for (let at = 0; at < dimensions; at++) {
    // Rounds by truncating a positive number, which is several times quicker than Math.round.
    const value = ((vector[at]! * gain + 128.5) | 0) - 128;
    data[first + at] = value;
    squares += value * value;
  }
  scales[row] = largest > 0 ? 1 / Math.sqrt(squares) : 0;
}

export function pack(vectors: Matrix): Packed {
  const packed = emptyPacked(countOf(vectors), vectors.dimensions);
  for (let row = 0; row < packed.scales.length; row++) packRow(packed, row, rowOf(vectors, row));
  return packed;
}

export function addRow(
  sum: Float32Array,
  { data, scales, dimensions }: Packed,
  row: number,
  weight = 1,
): void {
  const [first, gain] = [row * dimensions, weight * scales[row]!];
  for (let at = 0; at < dimensions; at++) sum[at]! += gain * data[first + at]!;
}

export function dotRow(vector: Float32Array, { data, scales, dimensions }: Packed, row: number): number {
  const first = row * dimensions;
  let sum = 0;
  for (let at = 0; at < dimensions; at++) sum += vector[at]! * data[first + at]!;
  return sum * scales[row]!;
}

/** As `pickRows`, for either kind. */
export function takeRows(
  base: Rows,
  rows: ArrayLike<number>,
  space: Float32Array = new Float32Array(rows.length * base.dimensions),
): Matrix {
  if (!('scales' in base)) return pickRows(base, rows, space);
  const { data, scales, dimensions } = base;
  for (let index = 0; index < rows.length; index++) {
    const [from, to, scale] = [rows[index]! * dimensions, index * dimensions, scales[rows[index]!]!];
    for (let at = 0; at < dimensions; at++) space[to + at] = scale * data[from + at]!;
  }
  return { data: space.subarray(0, rows.length * dimensions), dimensions };
}
