import { searchExactly } from './exact.ts';
import { inBlocks, pickRows, rowCount, rowRange, type Matrix } from './matrix.ts';
import { sharedIntegers } from './shared-memory.ts';
import type { Team } from './team.ts';

/** Rows sorted into cells of similar ones. Row `i` of `centres` belongs to `members[i]`. */
export interface Cells {
  centres: Matrix;
  members: Int32Array[];
  /** All the members, cell after cell. */
  order: Int32Array;
}

const rounds = 5;

function meanDirections({ data, dimensions }: Matrix, members: Int32Array[]): Matrix {
  const centres = new Float32Array(members.length * dimensions);
  members.forEach((rows, cell) => {
    const sum = centres.subarray(cell * dimensions, (cell + 1) * dimensions);
    for (const row of rows) for (let at = 0; at < dimensions; at++) sum[at]! += data[row * dimensions + at]!;
    const length = Math.sqrt(sum.reduce((squares, value) => squares + value * value, 0)) || 1;
    for (let at = 0; at < dimensions; at++) sum[at]! /= length;
  });
  return { data: centres, dimensions };
}

/** Spherical k-means, with about as many cells as each has rows. */
export async function sortIntoCells(team: Team, base: Matrix): Promise<Cells> {
  const count = rowCount(base);
  const wanted = Math.ceil(Math.sqrt(count));
  const order = sharedIntegers(count);
  let members: Int32Array[] = [];
  let centres = pickRows(
    base,
    rowRange(0, wanted).map((cell) => Math.floor((cell * count) / wanted)),
  );
  for (let round = 0; round < rounds; round++) {
    const { indices } = await searchExactly(team, centres, 1, { queries: base });
    const rowsByCell = Array.from({ length: rowCount(centres) }, (): number[] => []);
    indices.forEach((cell, row) => rowsByCell[cell]!.push(row));
    let filled = 0;
    members = rowsByCell.flatMap((rows) => {
      order.set(rows, filled);
      // Cutting up crowded cells bounds the search even when every row is the same.
      return [...inBlocks(order.subarray(filled, (filled += rows.length)), 3 * wanted)];
    });
    centres = meanDirections(base, members);
  }
  return { centres, members, order };
}
