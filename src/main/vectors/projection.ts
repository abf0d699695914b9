import { dot, rowCount, rowOf, unitVector, type Matrix } from '../base/matrix.ts';
import { defineTask } from '../jobs/task.ts';
import { similarities } from '../neighbours/index.ts';

/** Takes `x` to the unit vector along `weights * (x - centre)`. */
export interface Projection {
  centre: Float32Array;
  /** A row for each dimension that it gives. */
  weights: Matrix;
}

export function centred({ data, dimensions }: Matrix, centre: Float32Array): Matrix {
  const moved = new Float32Array(data.length);
  for (let start = 0; start < data.length; start += dimensions)
    for (let at = 0; at < dimensions; at++) moved[start + at] = data[start + at]! - centre[at]!;
  return { data: moved, dimensions };
}

export function transposed(matrix: Matrix): Matrix {
  const { data, dimensions } = matrix;
  const rows = rowCount(matrix);
  const turned = new Float32Array(data.length);
  for (let row = 0; row < rows; row++)
    for (let at = 0; at < dimensions; at++) turned[at * rows + row] = data[row * dimensions + at]!;
  return { data: turned, dimensions: rows };
}

export async function projectAll({ centre, weights }: Projection, vectors: Matrix): Promise<Matrix> {
  const data = await similarities(centred(vectors, centre), weights);
  const projected = { data, dimensions: rowCount(weights) };
  for (let index = 0; index < rowCount(projected); index++) {
    const row = rowOf(projected, index);
    const length = Math.sqrt(dot(row, row)) || 1;
    for (let at = 0; at < row.length; at++) row[at]! /= length;
  }
  return projected;
}

/** Slower than `projectAll`, but needs no waiting. */
export function projectOne({ centre, weights }: Projection, vector: Float32Array): Float32Array {
  const moved = vector.map((value, at) => value - centre[at]!);
  return unitVector(new Float32Array(rowCount(weights)).map((_, row) => dot(rowOf(weights, row), moved)));
}

export const projectPage = defineTask(
  import.meta.url,
  'projectPage',
  ({ projection, vectors }: { projection: Projection; vectors: Matrix }) => projectAll(projection, vectors),
);
