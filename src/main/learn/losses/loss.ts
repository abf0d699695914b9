import type { Random } from '../../base/random.ts';

export interface Batch {
  /** Unit vectors, one a row. */
  vectors: Float64Array;
  dimensions: number;
  /** For each row, numbered from 0 within the batch. */
  labels: number[];
  /** The same faces as the last epoch left them, if they are to be recycled. */
  recycled?: Float64Array;
  /** What the loss itself learns. */
  head: Float64Array;
  random: Random;
}

export interface LossResult {
  value: number;
  vectorGradient: Float64Array;
  headGradient?: Float64Array;
}

export function dotRows(a: Float64Array, i: number, b: Float64Array, j: number, dimensions: number): number {
  let sum = 0;
  for (let at = i * dimensions, other = j * dimensions, end = at + dimensions; at < end; at++, other++)
    sum += a[at]! * b[other]!;
  return sum;
}

/** Row `i` of `to` gains `weight` times row `j` of `from`. */
export function addRow(
  to: Float64Array,
  i: number,
  weight: number,
  from: Float64Array,
  j: number,
  dimensions: number,
): void {
  if (weight === 0) return;
  for (let at = i * dimensions, other = j * dimensions, end = at + dimensions; at < end; at++, other++)
    to[at]! += weight * from[other]!;
}

/** The squared distance from row `i` of `a` to row `j` of `b`, at `i * rows + j`. */
export function squaredDistances(a: Float64Array, b: Float64Array, dimensions: number): Float64Array {
  const rows = a.length / dimensions;
  const squares = (of: Float64Array) =>
    Array.from({ length: rows }, (_, row) => dotRows(of, row, of, row, dimensions));
  const [ofA, ofB] = [squares(a), squares(b)];
  const distances = new Float64Array(rows * rows);
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < rows; j++)
      distances[i * rows + j] =
        a === b && j < i
          ? distances[j * rows + i]!
          : Math.max(0, ofA[i]! + ofB[j]! - 2 * dotRows(a, i, b, j, dimensions));
  return distances;
}

/** From the gradient of `squaredDistances(a, b)` to that of `a`. Unless `b` is `a`, it is a constant. */
export function throughDistances(
  slopes: Float64Array,
  a: Float64Array,
  b: Float64Array,
  dimensions: number,
): Float64Array {
  const rows = a.length / dimensions;
  const gradient = new Float64Array(a.length);
  for (let i = 0; i < rows; i++) {
    let total = 0;
    for (let j = 0; j < rows; j++) {
      const slope = slopes[i * rows + j]! + (a === b ? slopes[j * rows + i]! : 0);
      total += slope;
      addRow(gradient, i, -2 * slope, b, j, dimensions);
    }
    addRow(gradient, i, 2 * total, a, i, dimensions);
  }
  return gradient;
}

/** Rows of length 1, and the way back from their gradient to that of the rows given. */
export function normaliseRows(
  rows: Float64Array,
  dimensions: number,
): { units: Float64Array; back: (gradient: Float64Array) => Float64Array } {
  const lengths = Array.from(
    { length: rows.length / dimensions },
    (_, row) => Math.sqrt(dotRows(rows, row, rows, row, dimensions)) + 1e-12,
  );
  const units = new Float64Array(rows.length);
  lengths.forEach((length, row) => addRow(units, row, 1 / length, rows, row, dimensions));
  function back(gradient: Float64Array): Float64Array {
    const result = new Float64Array(rows.length);
    lengths.forEach((length, row) => {
      addRow(result, row, 1 / length, gradient, row, dimensions);
      addRow(result, row, -dotRows(gradient, row, units, row, dimensions) / length, units, row, dimensions);
    });
    return result;
  }
  return { units, back };
}
