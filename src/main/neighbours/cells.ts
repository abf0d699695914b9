import { clamp } from '../../shared/geometry.ts';
import { inBlocks, rowRange, stack, unitVector } from '../base/matrix.ts';
import { searchExactly } from './exact.ts';
import { countOf, isPacked, rowPicker, type Rows } from './packed.ts';
import { sharedIntegers } from './shared-memory.ts';
import { pack, Sum } from './sum.ts';
import type { Team } from './team.ts';

/** Rows sorted into cells of similar ones. Row `i` of `centres` belongs to `members[i]`. */
export interface Cells {
  centres: Rows;
  members: Int32Array[];
  /** All the members, cell after cell. */
  order: Int32Array;
}

const rounds = 5;
/** Beyond this many rows, all rounds but the last use a sample. */
const mostRowsFitted = 50_000;

function meanDirection(base: Rows, rows: Int32Array): Float32Array {
  const sum = Sum.of(base.dimensions).start();
  for (const row of rows) sum.addRow(base, row);
  return unitVector(sum.values);
}

/** One round: each row joins its nearest centre, and the centres move to their rows. */
async function regather(team: Team, base: Rows, centres: Rows, mostRows: number): Promise<Cells> {
  const { indices } = await searchExactly(team, centres, 1, { queries: base, mayRound: true });
  const rowsByCell = Array.from({ length: countOf(centres) }, (): number[] => []);
  indices.forEach((cell, row) => rowsByCell[cell]!.push(row));
  const order = sharedIntegers(countOf(base));
  let filled = 0;
  const members = rowsByCell.flatMap((rows) => {
    order.set(rows, filled);
    // Cutting up crowded cells bounds the search even when every row is the same.
    return [...inBlocks(order.subarray(filled, (filled += rows.length)), mostRows)];
  });
  const means = stack(members.map((rows) => meanDirection(base, rows)));
  return { centres: isPacked(base) ? pack(means) : means, members, order };
}

/** In shared memory. */
function evenRows(base: Rows, count: number): Rows {
  const rows = rowRange(0, count).map((at) => Math.floor((at * countOf(base)) / count));
  return rowPicker(base, count, SharedArrayBuffer)(rows);
}

/** Spherical k-means, with about as many cells as each has rows. */
export async function sortIntoCells(team: Team, base: Rows): Promise<Cells> {
  const count = countOf(base);
  const side = Math.ceil(Math.sqrt(count));
  // Large sets get more cells rather than larger ones, until finding a row's cells costs as much as searching them.
  const wanted = clamp(Math.floor(count / Math.sqrt(mostRowsFitted)), side, 4 * side);
  const sample = count > mostRowsFitted ? evenRows(base, mostRowsFitted) : base;
  let centres = evenRows(base, wanted);
  for (let round = 1; round < rounds; round++)
    ({ centres } = await regather(team, sample, centres, 3 * side));
  return regather(team, base, centres, 3 * side);
}
