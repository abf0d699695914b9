import { inBlocks, pickRows, rowRange, type Matrix } from '../../base/matrix.ts';
import type { ReportProgress } from '../../jobs/task.ts';
import { similarities } from '../../neighbours/index.ts';
import type { Sample } from '../samples.ts';
import { shareOf } from '../statistics.ts';

/** What one face finds among the faces of other units. */
export interface Found {
  row: number;
  /** Of the first face with its label, from 1. */
  rank: number;
  /** The nearest face of all, if that has another label; otherwise -1. */
  rival: number;
}

const blockRows = 256;
const ranks = [1, 10, 20];

function findFor(row: number, toAll: Float32Array, labels: Int32Array, units: Int32Array): Found | null {
  const [label, unit] = [labels[row], units[row]];
  let match = -Infinity;
  for (let other = 0; other < toAll.length; other++)
    if (labels[other] === label && units[other] !== unit) match = Math.max(match, toAll[other]!);
  if (match === -Infinity) return null;
  let [rank, rival] = [1, -1];
  for (let other = 0; other < toAll.length; other++) {
    if (toAll[other]! < match || labels[other] === label || units[other] === unit) continue;
    rank++;
    if (rival < 0 || toAll[other]! > toAll[rival]!) rival = other;
  }
  return { row, rank, rival };
}

/** Each face is a query in turn, unless its label has no face in another unit. A tie counts against it. */
export async function retrieve(
  samples: Pick<Sample, 'labelId' | 'unit'>[],
  vectors: Matrix,
  report?: ReportProgress,
): Promise<Found[]> {
  const total = samples.length;
  const labels = Int32Array.from(samples, ({ labelId }) => labelId);
  const units = Int32Array.from(samples, ({ unit }) => unit);
  const found: (Found | null)[] = [];
  for (const rows of inBlocks(rowRange(0, total), blockRows)) {
    const block = await similarities(pickRows(vectors, rows), vectors);
    rows.forEach((row, at) =>
      found.push(findFor(row, block.subarray(at * total, (at + 1) * total), labels, units)),
    );
    report?.({ done: found.length, total, detail: 'Comparing faces' });
  }
  return found.filter((one) => one !== null);
}

export function recallAt(found: Found[]): Record<string, number> {
  return Object.fromEntries(ranks.map((most) => [most, shareOf(found, ({ rank }) => rank <= most)]));
}

export interface ConfusedLabels {
  labelIds: number[];
  count: number;
  faceIds: number[];
}

/** Most confused first. */
export function confusedLabels(samples: Sample[], found: Found[]): ConfusedLabels[] {
  const mistakes = found
    .filter(({ rank }) => rank > 1)
    .map(({ row, rival }) => [samples[row]!, samples[rival]!]);
  const labelsOf = (faces: Sample[]) => faces.map(({ labelId }) => labelId).sort((a, b) => a - b);
  return [...Map.groupBy(mistakes, (faces) => labelsOf(faces).join()).values()]
    .map((some) => ({
      labelIds: labelsOf(some[0]!),
      count: some.length,
      faceIds: [...new Set(some.flat().map(({ id }) => id))],
    }))
    .sort((a, b) => b.count - a.count);
}
