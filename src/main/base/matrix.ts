/** Unit vectors, one a row. */
export interface Matrix {
  data: Float32Array;
  dimensions: number;
}

export function rowCount({ data, dimensions }: Matrix): number {
  return dimensions === 0 ? 0 : data.length / dimensions;
}

/** The row numbers from `start` up to `end`. */
export function rowRange(start: number, end: number): Int32Array {
  return new Int32Array(end - start).map((_, offset) => start + offset);
}

/** A copy of some rows, in the order given. A loop can pass the same `space` each time. */
export function pickRows(
  { data, dimensions }: Matrix,
  rows: ArrayLike<number>,
  space: Float32Array = new Float32Array(rows.length * dimensions),
): Matrix {
  for (let at = 0; at < rows.length; at++)
    space.set(data.subarray(rows[at]! * dimensions, (rows[at]! + 1) * dimensions), at * dimensions);
  return { data: space.subarray(0, rows.length * dimensions), dimensions };
}

export function* inBlocks(rows: Int32Array, size: number): Generator<Int32Array> {
  for (let start = 0; start < rows.length; start += size) yield rows.subarray(start, start + size);
}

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

/** A copy of length 1. All zeros, which have no direction, become the diagonal. */
export function unitVector(values: Float32Array): Float32Array {
  const length = Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));
  return values.map((value) => (length > 0 ? value / length : 1 / Math.sqrt(values.length)));
}
