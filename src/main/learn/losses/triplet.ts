import type { Negatives, TeachSettings } from '../../../shared/learn.ts';
import { pick, type Random } from '../../base/random.ts';
import { squaredDistances, throughDistances, type Batch, type LossResult } from './loss.ts';

type Chooser = (nearestFirst: number[], isBeyondPositive: (row: number) => boolean, random: Random) => number;

const choosers: Record<Negatives, Chooser> = {
  hard: (nearestFirst) => nearestFirst[0]!,
  'semi-hard': (nearestFirst, isBeyondPositive) =>
    nearestFirst.find(isBeyondPositive) ?? nearestFirst.at(-1)!,
  random: (nearestFirst, _, random) =>
    pick(
      nearestFirst.toSorted((a, b) => a - b),
      random,
    ),
};

/** The mean of max(0, |a-p|^2 + margin - |a-n|^2), with one negative for each ordered matching pair. */
export function tripletLoss(
  { vectors, recycled = vectors, dimensions, labels, random }: Batch,
  { margin, negatives }: Pick<TeachSettings, 'margin' | 'negatives'>,
): LossResult {
  const rows = [...labels.keys()];
  const distances = squaredDistances(vectors, recycled, dimensions);
  const slopes = new Float64Array(distances.length);
  let [total, triplets] = [0, 0];
  for (const anchor of rows) {
    const first = anchor * rows.length;
    const to = (row: number) => distances[first + row]!;
    const others = rows.filter((row) => labels[row] !== labels[anchor]).sort((a, b) => to(a) - to(b));
    for (const positive of rows.filter((row) => row !== anchor && labels[row] === labels[anchor])) {
      const negative = choosers[negatives](others, (row) => to(row) > to(positive), random);
      const excess = to(positive) + margin - to(negative);
      triplets++;
      if (excess <= 0) continue;
      total += excess;
      slopes[first + positive]!++;
      slopes[first + negative]!--;
    }
  }
  const meanSlopes = slopes.map((slope) => slope / triplets);
  return {
    value: total / triplets,
    vectorGradient: throughDistances(meanSlopes, vectors, recycled, dimensions),
  };
}
