import type { TeachSettings } from '../../../shared/learn.ts';
import { squaredDistances, throughDistances, type Batch, type LossResult } from './loss.ts';

/** A pair's cost, and its slope against their squared distance. `weight` is the pair's share of the loss. */
type PairCost = (squared: number, same: boolean, weight: number) => { cost: number; slope: number };

/** Over all pairs of a batch. Matching pairs are few, so each kind makes half of the loss. */
function overPairs({ vectors, dimensions, labels }: Batch, costOf: PairCost): LossResult {
  const rows = labels.length;
  const distances = squaredDistances(vectors, vectors, dimensions);
  let matching = 0;
  for (let i = 0; i < rows; i++) for (let j = 0; j < i; j++) matching += Number(labels[i] === labels[j]);
  const different = (rows * (rows - 1)) / 2 - matching;

  const slopes = new Float64Array(distances.length);
  let value = 0;
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < i; j++) {
      const same = labels[i] === labels[j];
      const weight = 0.5 / (same ? matching : different);
      const { cost, slope } = costOf(distances[i * rows + j]!, same, weight);
      value += weight * cost;
      slopes[i * rows + j] = weight * slope;
    }
  }
  return { value, vectorGradient: throughDistances(slopes, vectors, vectors, dimensions) };
}

/** d^2 for a matching pair, and max(0, margin - d)^2 for any other. */
export function contrastiveLoss(batch: Batch, { margin }: Pick<TeachSettings, 'margin'>): LossResult {
  return overPairs(batch, (squared, same) => {
    if (same) return { cost: squared, slope: 1 };
    const distance = Math.sqrt(squared);
    const shortfall = Math.max(0, margin - distance);
    return { cost: shortfall ** 2, slope: -shortfall / Math.max(distance, 1e-6) };
  });
}

/** The logarithm of the sharpness, and the squared distance at which a match is as likely as not. */
export const firstSiameseHead = [Math.log(4), 1.2];

/** Binary cross-entropy of P(match) = sigmoid(sharpness * (boundary - d^2)). Both numbers are learnt. */
export function siameseLoss(batch: Batch): LossResult {
  const [sharpness, boundary] = [Math.exp(batch.head[0]!), batch.head[1]!];
  const headGradient = new Float64Array(2);
  const result = overPairs(batch, (squared, same, weight) => {
    const logit = sharpness * (boundary - squared);
    const surplus = 1 / (1 + Math.exp(-logit)) - Number(same);
    headGradient[0]! += weight * surplus * logit;
    headGradient[1]! += weight * surplus * sharpness;
    const cost = Math.max(logit, 0) - logit * Number(same) + Math.log1p(Math.exp(-Math.abs(logit)));
    return { cost, slope: -surplus * sharpness };
  });
  return { ...result, headGradient };
}
