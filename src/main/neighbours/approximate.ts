import { pickRows, rowRange } from '../base/matrix.ts';
import { forget, isFull, noNeighboursYet, sortBestFirst, type Neighbours } from './best-so-far.ts';
import { sortIntoCells } from './cells.ts';
import { comparer, searchExactly, type Search } from './exact.ts';
import { countOf, takeRows, type Rows } from './packed.ts';
import { defineTeamwork, type Team } from './team.ts';

interface CellSearch extends Search {
  members: Int32Array[];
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
    // A row visits many cells, and is unpacked only once.
    const [unpacked, places] = [takeRows(base, rows), new Int32Array(order.length)];
    rows.forEach((row, place) => (places[row] = place));
    const compare = comparer(search, (some, space) =>
      pickRows(
        unpacked,
        some.map((row) => places[row]!),
        space,
      ),
    );
    for (const [cell, candidates] of members.entries())
      await compare(Int32Array.from(visitors[cell]!), candidates);

    // A row whose cells hold fewer than k others looks everywhere.
    const lonely = rows.filter((row) => !isFull(best, row));
    for (const row of lonely) forget(best, row);
    await compare(lonely, rowRange(0, countOf(base)));
    for (const row of rows) sortBestFirst(best, row);
  },
);

/** Compares each row only with those in the cells nearest to it. */
export async function searchApproximately(
  team: Team,
  base: Rows,
  k: number,
  onProgress?: (fraction: number) => void,
): Promise<Neighbours> {
  const count = countOf(base);
  const { centres, members, order } = await sortIntoCells(team, base);
  const nearCells = await searchExactly(team, centres, cellsSearched, { queries: base });
  const best = noNeighboursYet(count, Math.min(k, count - 1));
  await team.run(
    searchCells,
    { base, best, members, order, nearCells },
    Math.ceil(count / partRowsFor(count)),
    onProgress,
  );
  return best;
}
