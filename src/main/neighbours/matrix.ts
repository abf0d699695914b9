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
