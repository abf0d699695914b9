// Group Loss (Elezi et al. 2020). The head is a linear classifier, with a row for each label of the batch.
import type { TeachSettings } from '../../../shared/learn.ts';
import { addRow, dotRows, normaliseRows, type Batch, type LossResult } from './loss.ts';

const temperature = 0.2;
/** Keeps a face that resembles no other from dividing by zero. */
const leastSupport = 1e-3;

function withoutRowMeans(rows: Float64Array, dimensions: number): Float64Array {
  const result = new Float64Array(rows.length);
  for (let start = 0; start < rows.length; start += dimensions) {
    let sum = 0;
    for (let at = start; at < start + dimensions; at++) sum += rows[at]!;
    for (let at = start; at < start + dimensions; at++) result[at] = rows[at]! - sum / dimensions;
  }
  return result;
}

/** Pearson's correlation between faces, with zero for a negative one and on the diagonal. */
function correlate({ vectors, dimensions, labels: { length: rows } }: Batch) {
  const { units, back } = normaliseRows(withoutRowMeans(vectors, dimensions), dimensions);
  const likeness = new Float64Array(rows * rows);
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < i; j++)
      likeness[i * rows + j] = likeness[j * rows + i] = Math.max(0, dotRows(units, i, units, j, dimensions));
  function toVectors(slopes: Float64Array): Float64Array {
    const gradient = new Float64Array(vectors.length);
    for (let i = 0; i < rows; i++)
      for (let j = 0; j < rows; j++)
        if (likeness[i * rows + j]! > 0)
          addRow(gradient, i, slopes[i * rows + j]! + slopes[j * rows + i]!, units, j, dimensions);
    return withoutRowMeans(back(gradient), dimensions);
  }
  return { likeness, toVectors };
}

/** Scales each row to add up to 1. `back` gives the gradient of the logarithms of the values given. */
function toShares(values: Float64Array, classes: number) {
  const rowOf = (at: number) => Math.floor(at / classes);
  const totals = new Float64Array(values.length / classes);
  values.forEach((value, at) => (totals[rowOf(at)]! += value));
  const shares = values.map((value, at) => value / totals[rowOf(at)]!);
  function back(logSlopes: Float64Array): Float64Array {
    const sums = new Float64Array(totals.length);
    logSlopes.forEach((slope, at) => (sums[rowOf(at)]! += slope));
    return logSlopes.map((slope, at) => slope - shares[at]! * sums[rowOf(at)]!);
  }
  return { shares, back };
}

/** One round of replicator dynamics. `back` works on gradients of log probabilities, and adds to `likenessSlopes`. */
function refine(before: Float64Array, likeness: Float64Array, classes: number) {
  const rows = before.length / classes;
  const support = new Float64Array(before.length).fill(leastSupport);
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < rows; j++) addRow(support, i, likeness[i * rows + j]!, before, j, classes);
  const after = toShares(
    before.map((share, at) => share * support[at]!),
    classes,
  );
  function back(logSlopes: Float64Array, likenessSlopes: Float64Array): Float64Array {
    const productSlopes = after.back(logSlopes);
    const supportSlopes = productSlopes.map((slope, at) => slope / support[at]!);
    const slopes = new Float64Array(before.length);
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < rows; j++) {
        likenessSlopes[i * rows + j]! += dotRows(supportSlopes, i, before, j, classes);
        addRow(slopes, j, likeness[i * rows + j]!, supportSlopes, i, classes);
      }
    }
    return productSlopes.map((slope, at) => slope + before[at]! * slopes[at]!);
  }
  return { shares: after.shares, back };
}

/** The first faces of each label, but never all of them. */
function findAnchors(labels: number[], anchors: number): boolean[] {
  const byLabel = Map.groupBy(labels.keys(), (row) => labels[row]);
  const chosen = new Set(
    [...byLabel.values()].flatMap((rows) => rows.slice(0, Math.min(anchors, rows.length - 1))),
  );
  return labels.map((_, row) => chosen.has(row));
}

/** Cross-entropy of the class probabilities after they are refined over the batch. Anchors are given their label. */
export function groupLoss(
  batch: Batch,
  { anchors, refinements }: Pick<TeachSettings, 'anchors' | 'refinements'>,
): LossResult {
  const { vectors, dimensions, labels, head } = batch;
  const classes = head.length / dimensions;
  const isAnchor = findAnchors(labels, anchors);
  const odds = new Float64Array(labels.length * classes).map((_, at) => {
    const [row, label] = [Math.floor(at / classes), at % classes];
    if (isAnchor[row]) return Number(label === labels[row]);
    return Math.exp(dotRows(vectors, row, head, label, dimensions) / temperature);
  });
  const prior = toShares(odds, classes);
  const { likeness, toVectors } = correlate(batch);
  const rounds: ReturnType<typeof refine>[] = [];
  while (rounds.length < refinements) rounds.push(refine((rounds.at(-1) ?? prior).shares, likeness, classes));

  const { shares } = rounds.at(-1) ?? prior;
  const judged = [...labels.keys()].filter((row) => !isAnchor[row]);
  const logSlopes: Float64Array = new Float64Array(shares.length);
  let value = 0;
  for (const row of judged) {
    value -= Math.log(shares[row * classes + labels[row]!]! + Number.MIN_VALUE) / judged.length;
    logSlopes[row * classes + labels[row]!] = -1 / judged.length;
  }

  const likenessSlopes = new Float64Array(likeness.length);
  const logitSlopes = prior.back(
    rounds.reduceRight((slopes, round) => round.back(slopes, likenessSlopes), logSlopes),
  );
  const vectorGradient = toVectors(likenessSlopes);
  const headGradient = new Float64Array(head.length);
  for (const row of judged) {
    for (let label = 0; label < classes; label++) {
      const slope = logitSlopes[row * classes + label]! / temperature;
      addRow(vectorGradient, row, slope, head, label, dimensions);
      addRow(headGradient, label, slope, vectors, row, dimensions);
    }
  }
  return { value, vectorGradient, headGradient };
}
