import { rowRange } from '../base/matrix.ts';
import { forget, isFull, noNeighboursYet, sortBestFirst, type Neighbours } from './best-so-far.ts';
import { sortIntoCells } from './cells.ts';
import { comparer, searchExactly, type Search } from './exact.ts';
import { countOf, type Rows } from './packed.ts';
import { defineTeamwork, type Team } from './team.ts';

interface CellSearch extends Search {
  members: Int32Array[];
  /** The rows to answer for, cell after cell. */
  order: Int32Array;
  /** For each row, the cells that it looks in. */
  nearCells: Neighbours;
}

const cellsSearched = 16;
/** Each part reads nearly every cell, so a larger set gets larger parts rather than more. */
const partRowsFor = (count: number) => Math.max(4096, Math.ceil(count / 16));

export const searchCells = defineTeamwork(
  import.meta.url,
  'searchCells',
  async (search: CellSearch, part) => {
    const { base, best, members, order, nearCells } = search;
    const partRows = partRowsFor(order.length);
    const rows = order.subarray(part * partRows, (part + 1) * partRows);
    const visitors = members.map((): number[] => []);
    for (const row of rows) {
      for (let rank = 0; rank < nearCells.k; rank++)
        visitors[nearCells.indices[row * nearCells.k + rank]!]!.push(row);
    }
    const compare = comparer(search);
    for (const [cell, candidates] of members.entries())
      await compare(Int32Array.from(visitors[cell]!), candidates);

    // A row whose cells hold fewer than k others looks everywhere.
    const lonely = rows.filter((row) => !isFull(best, row));
    for (const row of lonely) forget(best, row);
    await compare(lonely, rowRange(0, countOf(base)));
    for (const row of rows) sortBestFirst(best, row);
  },
);

/** Compares each of the first `count` rows only with those in the cells nearest to it. */
export async function searchApproximately(
  team: Team,
  base: Rows,
  k: number,
  onProgress?: (fraction: number) => void,
  count = countOf(base),
): Promise<Neighbours> {
  const { centres, members, ...cells } = await sortIntoCells(team, base);
  const order = cells.order.filter((row) => row < count);
  const nearCells = await searchExactly(team, centres, cellsSearched, {
    queries: base,
    count,
    mayRound: true,
  });
  const best = noNeighboursYet(count, Math.min(k, countOf(base) - 1));
  await team.run(
    searchCells,
    { base, best, members, order, nearCells, mayRound: true },
    Math.ceil(count / partRowsFor(count)),
    onProgress,
  );
  return best;
}
