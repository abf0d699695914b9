import { inBlocks, rowRange, type Matrix } from '../base/matrix.ts';
import { noNeighboursYet, offer, sortBestFirst, unshared, type Neighbours } from './best-so-far.ts';
import { countOf, isPacked, rowPicker, type Rows } from './packed.ts';
import { roughSimilarities } from './rough-similarities.ts';
import { similarities } from './similarities.ts';
import { defineTeamwork, Team } from './team.ts';

export interface Search {
  base: Rows;
  /** Without queries, the base is searched for each of its own rows. */
  queries?: Rows;
  best: Neighbours;
  /** For a search that is approximate anyway. */
  mayRound?: boolean;
}

// A block of similarities this size stays in the processor's cache.
const blockRows = 512;

/** Gives a function that offers every candidate to every one of some rows. Its calls share their working space. */
export function comparer({
  base,
  queries,
  best,
  mayRound,
}: Search): (rows: Int32Array, candidates: Int32Array) => Promise<void> {
  const [pickAsking, pickCandidates] = [rowPicker(queries ?? base, blockRows), rowPicker(base, blockRows)];
  const multiply = (a: Rows, b: Rows) =>
    mayRound && isPacked(a) && isPacked(b) ? roughSimilarities(a, b) : similarities(a, b);
  return async (rows, candidates) => {
    for (const someRows of inBlocks(rows, blockRows)) {
      const asking = pickAsking(someRows);
      for (const someCandidates of inBlocks(candidates, blockRows))
        offer(
          best,
          someRows,
          someCandidates,
          await multiply(asking, pickCandidates(someCandidates)),
          !queries,
        );
    }
  };
}

export const searchBlock = defineTeamwork(import.meta.url, 'searchBlock', async (search: Search, part) => {
  const count = search.best.indices.length / search.best.k;
  const rows = rowRange(part * blockRows, Math.min(count, (part + 1) * blockRows));
  await comparer(search)(rows, rowRange(0, countOf(search.base)));
  for (const row of rows) sortBestFirst(search.best, row);
});

export interface SearchOptions extends Pick<Search, 'queries' | 'mayRound'> {
  /** Answer only for this many rows, from the first. */
  count?: number;
  onProgress?: (fraction: number) => void;
}

/** For a team of more than one, the matrices should be in shared memory. The result is. */
export async function searchExactly(
  team: Team,
  base: Rows,
  k: number,
  options: SearchOptions,
): Promise<Neighbours> {
  const { queries, mayRound, count = countOf(queries ?? base), onProgress } = options;
  const best = noNeighboursYet(count, Math.max(0, Math.min(k, countOf(base) - (queries ? 0 : 1))));
  if (best.k > 0)
    await team.run(searchBlock, { base, queries, best, mayRound }, Math.ceil(count / blockRows), onProgress);
  return best;
}

/**
 * The `k` most similar rows of `base` for each query, exactly, on this thread: call it inside a task. Without
 * queries it answers for each row of `base`, which is not its own neighbour. `k` is clipped to what exists.
 */
export async function nearestNeighbours(base: Matrix, k: number, queries?: Matrix): Promise<Neighbours> {
  return unshared(await searchExactly(new Team(1), base, k, { queries }));
}
