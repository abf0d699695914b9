import type { LossName, TeachSettings } from '../../../shared/learn.ts';
import { stack, type Matrix } from '../../base/matrix.ts';
import { groupLoss } from './group.ts';
import type { Batch, LossResult } from './loss.ts';
import { contrastiveLoss, firstSiameseHead, siameseLoss } from './pairwise.ts';
import { tripletLoss } from './triplet.ts';

export interface Loss {
  evaluate(batch: Batch, settings: TeachSettings): LossResult;
  /** For a loss with parameters of its own: where they start, and which of their rows a batch of these labels uses. */
  head?: { first(labelMeans: Matrix): Matrix; rowsFor(labels: number[]): number[] };
}

export const losses: Record<LossName, Loss> = {
  triplet: { evaluate: tripletLoss },
  contrastive: { evaluate: contrastiveLoss },
  bce: {
    evaluate: siameseLoss,
    head: { first: () => stack([Float32Array.from(firstSiameseHead)]), rowsFor: () => [0] },
  },
  group: { evaluate: groupLoss, head: { first: (labelMeans) => labelMeans, rowsFor: (labels) => labels } },
};
