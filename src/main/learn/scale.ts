import { clamp } from '../../shared/geometry.ts';
import { rowCount, rowOf, similaritiesTo, type Matrix } from '../base/matrix.ts';
import type { VectorScale } from '../vision/types.ts';
import type { ScoredPair } from './pairs.ts';
import { balancedCut } from './score/cuts.ts';
import { mean } from './statistics.ts';

/** A wrong suggestion or a mixed group costs more than a miss, so both thresholds lie above the point of balance. */
function scaleBetween(balance: number, typicalMatch: number): VectorScale {
  const towardsMatch = (part: number) =>
    clamp(balance + part * Math.max(0, typicalMatch - balance), -0.9, 0.9999);
  return { matchSimilarity: towardsMatch(0.25), groupDistance: 1 - towardsMatch(0.35) };
}

export function fitScale(pairs: ScoredPair[]): VectorScale {
  const matches = pairs.filter(({ same }) => same).map(({ similarity }) => similarity);
  return scaleBetween(balancedCut(pairs).threshold, mean(matches));
}

/** Without labels: a face's nearest neighbour is likely a match, and the median face is not. */
export function guessScale(vectors: Matrix): VectorScale {
  const count = rowCount(vectors);
  if (count < 3) return scaleBetween(0.5, 0.7);
  const rows = Array.from({ length: count }, (_, row) => similaritiesTo(vectors, rowOf(vectors, row)).sort());
  const nearest = mean(rows.map((row) => row[count - 2]!));
  const median = mean(rows.map((row) => row[(count - 2) >> 1]!));
  return scaleBetween((nearest + median) / 2, nearest);
}
