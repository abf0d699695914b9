import type { TeachSettings } from '../../../shared/learn.ts';
import { shuffled, type Random } from '../../base/random.ts';
import { sum } from '../statistics.ts';

export interface BatchPlan {
  /** Places in the list of labels. */
  identities: number[];
  rows: number[];
  /** For each row, its place in `identities`. */
  labels: number[];
}

/** Deals distinct items from a shuffled pack, and shuffles again when too few are left. */
function dealer(items: number[], random: Random): (count: number) => number[] {
  let pack: number[] = [];
  return (count) => {
    if (pack.length < count) pack = shuffled(items, random);
    return pack.splice(-count);
  };
}

/** Batches of n identities by m faces, as many as it takes to draw as many faces as there are. */
export function* epochBatches(
  rowsByLabel: number[][],
  settings: Pick<TeachSettings, 'identities' | 'facesEach'>,
  random: Random,
): Generator<BatchPlan> {
  const dealLabels = dealer([...rowsByLabel.keys()], random);
  const dealFaces = rowsByLabel.map((rows) => dealer(rows, random));
  for (let left = sum(rowsByLabel.map((rows) => rows.length)); left > 0;) {
    const identities = dealLabels(settings.identities);
    const faces = identities.map((label) => dealFaces[label]!(settings.facesEach));
    const labels = faces.flatMap((rows, place) => rows.map(() => place));
    left -= labels.length;
    yield { identities, rows: faces.flat(), labels };
  }
}
