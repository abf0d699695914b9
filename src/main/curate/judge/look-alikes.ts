import type { LookAlikes } from '../../../shared/curate.ts';
import { runsOf } from '../../base/runs.ts';
import type { Cues } from './cues.ts';
import { placesEach, type Likenesses } from './portraits.ts';

const leastLikeness = 0.5;
/** A face fits another label about as well as its own if it is within this cosine. */
const tolerance = 0.05;
/** The smoothed cosine from which a face that has no fellows in its label is taken to fit another. */
const leastLoneFit = 0.8;

/** Pairs where half of one label's faces fit the other about as well, likeliest first. `apart` holds `id,id` pairs. */
export function lookAlikesAmong(
  claims: Int32Array,
  places: Int32Array,
  { centred, smoothed }: Likenesses,
  { typicalities }: Cues,
  apart: Set<string>,
): LookAlikes[] {
  const labels = new Map([...runsOf(claims)].map((rows) => [claims[rows[0]!]!, rows]));
  const sizeOf = (labelId: number) => labels.get(labelId)!.length;
  const pairs = new Map<string, LookAlikes>();
  for (const [labelId, rows] of labels) {
    const votes = new Map<number, number>();
    for (const row of rows) {
      const own = row * placesEach;
      // A face that is unlike its own label is a stray, and says nothing about the label.
      if (typicalities[row]! < -0.2) continue;
      for (let place = own + 1; place < own + placesEach; place++) {
        const fits = Number.isNaN(centred[own])
          ? smoothed[place]! >= leastLoneFit
          : centred[place]! >= centred[own]! - tolerance;
        if (fits) votes.set(places[place]!, (votes.get(places[place]!) ?? 0) + 1);
      }
    }
    for (const [rivalId, count] of votes) {
      const [fromId, intoId] = [labelId, rivalId].sort((a, b) => sizeOf(a) - sizeOf(b) || b - a) as [
        number,
        number,
      ];
      const key = `${fromId},${intoId}`;
      const likeness = Math.max(count / rows.length, pairs.get(key)?.likeness ?? 0);
      if (likeness >= leastLikeness && !apart.has(key)) pairs.set(key, { fromId, intoId, likeness });
    }
  }
  return [...pairs.values()].sort((a, b) => b.likeness - a.likeness);
}
