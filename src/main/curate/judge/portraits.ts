// Who each label is believed to be: the weighted sum of its faces.
import { runsOf } from '../../base/runs.ts';
import type { FaceIndex } from '../../neighbours/face-index.ts';
import { Sum } from '../../neighbours/sum.ts';
import type { Evidence } from './evidence.ts';

export interface Portrait {
  sum: Float32Array;
  length: number;
  /** In units: however many copies or frames one has, it counts once. */
  weight: number;
  /** The sum of the squares of the units' weights. */
  squares: number;
  /** The part of the weight that comes from faces which came with this label. */
  claimed: number;
}

/** What is believed after one round. Zero is no label. */
export interface Beliefs {
  labels: Int32Array;
  /** From 0 to 1, in steps, so that a small change spreads no further. */
  strengths: Float32Array;
  /** The same, shared out within a unit. */
  weights: Float32Array;
  portraits: Map<number, Portrait>;
}

export const emptyBeliefs = (rows: number): Beliefs => ({
  labels: new Int32Array(rows),
  strengths: new Float32Array(rows),
  weights: new Float32Array(rows),
  portraits: new Map(),
});

export function* paintPortraits(
  { vectors }: FaceIndex,
  { units, claims }: Evidence,
  { labels, weights, portraits }: Beliefs,
  labelIds: Set<number>,
): Generator<void> {
  for (const labelId of labelIds) portraits.delete(labelId);
  for (const rows of runsOf(labels.map((labelId) => (labelIds.has(labelId) ? labelId : 0)))) {
    const [labelId, sum, byUnit] = [
      labels[rows[0]!]!,
      Sum.of(vectors.dimensions).start(),
      new Map<number, number>(),
    ];
    let [weight, squares, claimed] = [0, 0, 0];
    for (const row of rows) {
      sum.addRow(vectors, row, weights[row]);
      byUnit.set(units[row]!, (byUnit.get(units[row]!) ?? 0) + weights[row]!);
      if (claims[row] === labelId) claimed += weights[row]!;
    }
    for (const ofUnit of byUnit.values()) [weight, squares] = [weight + ofUnit, squares + ofUnit ** 2];
    portraits.set(labelId, { sum: sum.values.slice(), length: sum.length, weight, squares, claimed });
    yield;
  }
}

export interface Likeness {
  /** Cosines to the portrait: of the face, and of the face averaged with its neighbours. */
  fit: number;
  smoothFit: number;
  /** Its mean similarity to the label's faces, and theirs to each other, or NaN if there is only one. */
  mean: number;
  cohesion: number;
  /** The weight of those faces. */
  support: number;
}

const noLikeness: Likeness = { fit: 0, smoothFit: 0, mean: 0, cohesion: NaN, support: 0 };

/**
 * Compares rows of a unit with a label's portrait, from which the unit's own faces are first taken out. So no face is
 * judged by anything that was learnt from its own label, nor from that of its copies.
 */
export function likenessesTo(
  { vectors }: FaceIndex,
  { labels, weights, portraits }: Beliefs,
  labelId: number,
  unit: Iterable<number>,
  faces: { row: number; smoothed: Float32Array }[],
): Likeness[] {
  const portrait = portraits.get(labelId);
  if (!portrait) return faces.map(() => noLikeness);
  const sum = Sum.of(vectors.dimensions).start(portrait.sum);
  let own = 0;
  for (const row of unit) {
    if (labels[row] !== labelId) continue;
    sum.addRow(vectors, row, -weights[row]!);
    own += weights[row]!;
  }
  const [support, squares] = [portrait.weight - own, portrait.squares - own ** 2];
  if (support < 0.01) return faces.map(() => noLikeness);
  const length = (own > 0 ? sum.length : portrait.length) || 1;
  const pairs = support ** 2 - squares;
  const cohesion = pairs > 0.05 ? (length ** 2 - squares) / pairs : NaN;
  return faces.map(({ row, smoothed }) => {
    const total = sum.dotRow(vectors, row);
    return {
      fit: total / length,
      smoothFit: sum.dot(smoothed) / length,
      mean: total / support,
      cohesion,
      support,
    };
  });
}

/** The labels whose portraits lie nearest to a vector, nearest first. */
export function nearestLabels({ portraits }: Beliefs, vector: Float32Array, count: number): number[] {
  const sum = Sum.of(vector.length).start(vector);
  return Array.from(portraits, ([labelId, portrait]) => ({
    labelId,
    fit: sum.dot(portrait.sum) / portrait.length,
  }))
    .sort((a, b) => b.fit - a.fit || a.labelId - b.labelId)
    .slice(0, count)
    .map(({ labelId }) => labelId);
}

/** The cosine between two labels' portraits. */
export function kinshipOf({ portraits }: Beliefs, firstId: number, secondId: number): number {
  const [first, second] = [portraits.get(firstId), portraits.get(secondId)];
  if (!first || !second) return 0;
  return Sum.of(first.sum.length).start(first.sum).dot(second.sum) / (first.length * second.length || 1);
}
