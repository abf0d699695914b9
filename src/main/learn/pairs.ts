import { dot, rowOf, type Matrix } from '../base/matrix.ts';
import { pick, seededRandom } from '../base/random.ts';
import type { Sample } from './samples.ts';

/** Two rows, and whether they have the same label. */
export interface Pair {
  a: number;
  b: number;
  same: boolean;
}

export interface ScoredPair {
  similarity: number;
  same: boolean;
}

const triesPerPair = 6;

/** Up to `most` distinct pairs of each kind, the same ones every time. No pair lies within one unit. */
export function drawPairs(samples: Pick<Sample, 'labelId' | 'unit'>[], most: number): Pair[] {
  const random = seededRandom(1);
  const rows = [...samples.keys()];
  const byLabel = Map.groupBy(rows, (row) => samples[row]!.labelId);
  const tries = triesPerPair * Math.min(most, rows.length ** 2);
  return [true, false].flatMap((same) => {
    const pairs = new Map<number, Pair>();
    for (let tried = 0; tried < tries && pairs.size < most; tried++) {
      const a = pick(rows, random);
      const { labelId, unit } = samples[a]!;
      const b = pick(same ? byLabel.get(labelId)! : rows, random);
      if (samples[b]!.unit !== unit && (samples[b]!.labelId === labelId) === same)
        pairs.set(Math.min(a, b) * rows.length + Math.max(a, b), { a, b, same });
    }
    return [...pairs.values()];
  });
}

export function hasBothKinds(pairs: { same: boolean }[]): boolean {
  return pairs.some(({ same }) => same) && pairs.some(({ same }) => !same);
}

export function pairSimilarities(vectors: Matrix, pairs: Pair[]): ScoredPair[] {
  return pairs.map(({ a, b, same }) => ({ similarity: dot(rowOf(vectors, a), rowOf(vectors, b)), same }));
}
