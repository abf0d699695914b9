import { sharedFloats, sharedIntegers } from './shared-memory.ts';

/** The neighbours of row `i` are at `i * k` to `(i + 1) * k`, best first. */
export interface Neighbours {
  indices: Int32Array;
  similarities: Float32Array;
  k: number;
}

// While a search runs, each row is a heap with its worst neighbour first, so most candidates cost one comparison.

export function noNeighboursYet(rows: number, k: number): Neighbours {
  return { indices: sharedIntegers(rows * k), similarities: sharedFloats(rows * k).fill(-Infinity), k };
}

function replaceWorst(
  best: Neighbours,
  first: number,
  size: number,
  index: number,
  similarity: number,
): void {
  const { indices, similarities } = best;
  let slot = first;
  for (let child = first + 1; child < first + size; child = 2 * slot - first + 1) {
    if (child + 1 < first + size) child += Number(similarities[child + 1]! < similarities[child]!);
    if (similarities[child]! >= similarity) break;
    similarities[slot] = similarities[child]!;
    indices[slot] = indices[child]!;
    slot = child;
  }
  similarities[slot] = similarity;
  indices[slot] = index;
}

/** Offers a block of similarities, `rows` by `candidates`. */
export function offer(
  best: Neighbours,
  rows: Int32Array,
  candidates: Int32Array,
  block: Float32Array,
  skipsSelf: boolean,
): void {
  for (let at = 0; at < rows.length; at++) {
    const self = skipsSelf ? rows[at]! : -1;
    const first = rows[at]! * best.k;
    const offset = at * candidates.length;
    let worst = best.similarities[first]!;
    for (let column = 0; column < candidates.length; column++) {
      const similarity = block[offset + column]!;
      if (similarity > worst && candidates[column] !== self) {
        replaceWorst(best, first, best.k, candidates[column]!, similarity);
        worst = best.similarities[first]!;
      }
    }
  }
}

export function isFull(best: Neighbours, row: number): boolean {
  return best.similarities[row * best.k]! > -Infinity;
}

export function forget({ similarities, k }: Neighbours, row: number): void {
  similarities.fill(-Infinity, row * k, (row + 1) * k);
}

export function sortBestFirst(best: Neighbours, row: number): void {
  const { indices, similarities, k } = best;
  const first = row * k;
  for (let size = k - 1; size > 0; size--) {
    const worst = indices[first]!;
    const worstSimilarity = similarities[first]!;
    replaceWorst(best, first, size, indices[first + size]!, similarities[first + size]!);
    indices[first + size] = worst;
    similarities[first + size] = worstSimilarity;
  }
}

/** A copy in ordinary memory, which can leave the worker. */
export function unshared({ indices, similarities, k }: Neighbours): Neighbours {
  return { indices: indices.slice(), similarities: similarities.slice(), k };
}
