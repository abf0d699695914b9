// Who each label is: the weighted sum of its faces. This part runs in a worker.
import { runsOf } from '../../base/runs.ts';
import type { Neighbourhood } from '../../neighbours/neighbourhood.ts';
import type { Packed } from '../../neighbours/packed.ts';
import { Sum } from '../../neighbours/sum.ts';
import type { Evidence } from './evidence.ts';

/** Face `i` has the places from `i * placesEach`. The first is for its claim. An unused place has label zero. */
export const placesEach = 4;

/** For each place, how the face compares with the label's faces outside its own unit. */
export interface Likenesses {
  /** Cosines, which are NaN where the label has no such face. */
  centred: Float32Array;
  smoothed: Float32Array;
  /** The mean centred similarity to those faces, and their weight. */
  means: Float32Array;
  support: Float32Array;
}

interface Portrait {
  sum: Float32Array;
  length: number;
  weight: number;
}

export function portraitsOf(
  vectors: Packed,
  claims: Int32Array,
  weights: Float32Array,
): Map<number, Portrait> {
  const portraits = new Map<number, Portrait>();
  for (const rows of runsOf(claims)) {
    const sum = Sum.of(vectors.dimensions).start();
    for (const row of rows) sum.addRow(vectors, row, weights[row]);
    const weight = rows.reduce((total, row) => total + weights[row]!, 0);
    portraits.set(claims[rows[0]!]!, { sum: sum.values.slice(), length: sum.length, weight });
  }
  return portraits;
}

/** The least weight of a face, which also tells a label with no other faces from rounding error. */
export const leastWeight = 0.02;

function placesByLabel(rows: Int32Array, places: Int32Array): Map<number, number[]> {
  const byLabel = new Map<number, number[]>();
  for (const row of rows)
    for (let place = row * placesEach; place < (row + 1) * placesEach; place++)
      if (!byLabel.get(places[place]!)?.push(place)) byLabel.set(places[place]!, [place]);
  return byLabel;
}

export function compareWithLabels(
  neighbourhood: Neighbourhood,
  { claims, units }: Evidence,
  places: Int32Array,
  weights: Float32Array,
): Likenesses {
  const compareIn = (vectors: Packed) => {
    const cosines = new Float32Array(places.length).fill(NaN);
    const [means, support] = [new Float32Array(places.length), new Float32Array(places.length)];
    const portraits = portraitsOf(vectors, claims, weights);
    const sum = Sum.of(vectors.dimensions);
    for (const unit of runsOf(units)) {
      for (const [labelId, labelPlaces] of placesByLabel(unit, places)) {
        const portrait = portraits.get(labelId);
        if (!portrait) continue;
        let { length, weight } = portrait;
        sum.start(portrait.sum);
        for (const row of unit) {
          if (claims[row] !== labelId) continue;
          sum.addRow(vectors, row, -weights[row]!);
          weight -= weights[row]!;
        }
        if (weight < leastWeight / 2) continue;
        if (weight !== portrait.weight) length = sum.length;
        for (const place of labelPlaces) {
          const total = sum.dotRow(vectors, Math.floor(place / placesEach));
          cosines[place] = total / (length || 1);
          means[place] = total / weight;
          support[place] = weight;
        }
      }
    }
    return { cosines, means, support };
  };
  const { cosines, means, support } = compareIn(neighbourhood.centred);
  return { centred: cosines, smoothed: compareIn(neighbourhood.smoothed).cosines, means, support };
}
