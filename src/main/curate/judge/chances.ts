// From the cues and what the folders say to the chance of each label.
import { runsOf } from '../../base/runs.ts';
import { mostLabelsCounted } from './cues.ts';
import { standing, type Evidence } from './evidence.ts';
import { placesEach } from './portraits.ts';

export interface Chances {
  /** For each place. What a face's places leave of 1 is the chance that it has no label. */
  chances: Float32Array;
  /** For each face: if its claim is right about anyone in its picture, the chance that this is the face. */
  subjects: Float32Array;
}

/** A picture seldom shows its subject twice. */
const secondFaceOdds = 0.2;

/** `wrongShare` of the claims are taken to be wrong, half of them on faces of people who have no label. */
export function chancesOf(
  { claims, shots, prominences, standings }: Evidence,
  logOdds: Float32Array,
  labelCount: number,
  wrongShare: number,
): Chances {
  const chances = new Float32Array(logOdds.length);
  const subjects = new Float32Array(claims.length).fill(1);
  const claimOdds = new Float64Array(claims.length);
  const labels = Math.min(labelCount, mostLabelsCounted);

  // First each face as if its claim were wrong, and the odds against that.
  claims.forEach((claim, row) => {
    const first = row * placesEach;
    const prior = 1 / Math.max(1, labels - Number(claim !== 0));
    const odds = Array.from({ length: placesEach }, (_, at) => prior * Math.exp(logOdds[first + at]!) || 0);
    odds[0]! *= shots[row] ? secondFaceOdds : 0;
    const total = odds.reduce((sum, value) => sum + value, 1);
    odds.forEach((value, at) => (chances[first + at] = value / total));
    if (claim !== 0)
      claimOdds[row] = (Math.exp(logOdds[first]! || 0) * (1 - wrongShare)) / (wrongShare / 2) / total;
  });

  const settle = (row: number, chance: number) => {
    for (let place = row * placesEach; place < (row + 1) * placesEach; place++) chances[place]! *= 1 - chance;
    chances[row * placesEach]! += chance;
  };
  claims.forEach((claim, row) => {
    if (claim !== 0 && !shots[row])
      settle(row, standings[row]! >= standing.decided ? 1 : claimOdds[row]! / (1 + claimOdds[row]!));
  });
  for (const shot of runsOf(shots)) {
    const prominent = shot.reduce((sum, row) => sum + prominences[row]!, 0);
    const oddsOf = (row: number) => (claimOdds[row]! * prominences[row]!) / prominent;
    const total = shot.reduce((sum, row) => sum + oddsOf(row), 0);
    for (const row of shot) {
      settle(row, oddsOf(row) / (1 + total));
      subjects[row] = oddsOf(row) / total;
    }
  }
  return { chances, subjects };
}
