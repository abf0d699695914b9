import { rowCount, type Matrix } from '../neighbours/matrix.ts';

export function rowOf({ data, dimensions }: Matrix, row: number): Float32Array {
  return data.subarray(row * dimensions, (row + 1) * dimensions);
}

export function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at]! * b[at]!;
  return sum;
}

export function addTo(sum: Float32Array, vector: Float32Array, weight = 1): void {
  for (let at = 0; at < sum.length; at++) sum[at]! += weight * vector[at]!;
}

export function meanVector(matrix: Matrix): Float32Array {
  const count = rowCount(matrix);
  const sum = new Float32Array(matrix.dimensions);
  for (let row = 0; row < count; row++) addTo(sum, rowOf(matrix, row));
  return sum.map((value) => value / count);
}

export function similaritiesTo(matrix: Matrix, vector: Float32Array): Float32Array {
  return new Float32Array(rowCount(matrix)).map((_, row) => dot(rowOf(matrix, row), vector));
}

export function stack(rows: Float32Array[]): Matrix {
  const dimensions = rows[0]?.length ?? 0;
  const data = new Float32Array(rows.length * dimensions);
  rows.forEach((row, index) => data.set(row, index * dimensions));
  return { data, dimensions };
}
