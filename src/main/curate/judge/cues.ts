// How strongly the vectors say that a face shows a label. Centring puts every embedder on one scale.
import { clamp } from '../../../shared/geometry.ts';
import type { Neighbourhood } from '../../neighbours/neighbourhood.ts';
import { standing, type Evidence } from './evidence.ts';
import { placesEach, type Likenesses } from './portraits.ts';

/** In log odds. They come from logistic regressions, and are rounded; docs/curate.md says on what. */
const cueWeights = {
  base: -0.25,
  /** Times the log of the number of labels: the more of a cast has one, the fewer look-alikes are left without. */
  labelCount: 0.7,
  /** Its smoothed vector against the label's. */
  likeness: 1.8,
  /** How much better it fits than the label's faces usually do. */
  typicality: 6,
  /** How much nearer the label is than the face's nearest neighbour. */
  nearness: 1.5,
  /** How far its mean similarity lies from the embedder's threshold. */
  threshold: 1.5,
  /** The shares of its neighbours that have the label, and that have another. */
  backing: 1.9,
  opposition: -2.4,
  /** A label with few faces is a poor likeness of anyone. */
  smallLabel: 2.1,
  /** Where no other label is near, as with one character from each series, the wrong faces back the claim too. */
  isolation: -3.2,
  // The last two are set by trial.
  /** It lies at the heart of this label, and far from every other. */
  plainness: 3,
  /** A person's answer about a face just like it. */
  answer: 4,
};

/** Beyond this, more labels make none of them less likely. */
export const mostLabelsCounted = 150;

/** What is assumed of a face's fit to its own label, until there are enough faces to measure it. */
const usualFit = 0.6;

export interface Beliefs {
  /** How much each face counts in the portrait of its claim. */
  weights: Float32Array;
  /** How far each face's claim is its own, and not another's in a group shot. */
  holds: Float32Array;
}

export interface Cues {
  /** For each place. NaN where there is nothing to go by. */
  logOdds: Float32Array;
  /** For each face, of its claim. */
  typicalities: Float32Array;
  backings: Float32Array;
}

/** Each label's usual fit, drawn towards the project's where it has few faces. */
function usualFits({ centred }: Likenesses, claims: Int32Array, weights: Float32Array) {
  const labels = new Map<number, { total: number; weight: number }>();
  const all = { total: 2 * usualFit, weight: 2 };
  claims.forEach((claim, row) => {
    const fit = centred[row * placesEach]!;
    if (Number.isNaN(fit)) return;
    if (!labels.has(claim)) labels.set(claim, { total: 0, weight: 0 });
    for (const sums of [all, labels.get(claim)!]) {
      sums.total += weights[row]! * fit;
      sums.weight += weights[row]!;
    }
  });
  return (labelId: number) => {
    const { total = 0, weight = 0 } = labels.get(labelId) ?? {};
    return (total + (4 * all.total) / all.weight) / (weight + 4);
  };
}

function neighboursSay(
  { neighbours: { indices, similarities, k }, closeness, match }: Neighbourhood,
  { claims, units, standings, refused }: Evidence,
  holds: Float32Array,
  row: number,
  labelId: number,
  meanSimilarity: number,
) {
  let [backing, beside, rivalry, yes, no] = [0, 0, 0, 0, 0];
  let hasFellow = false;
  for (let at = row * k; at < (row + 1) * k; at++) {
    const [other, close] = [indices[at]!, closeness[at]!];
    const isSame = claims[other] === labelId;
    // An answer says little about a face that is as like the label's other faces as it is like the answered one.
    const sway =
      close * clamp((similarities[at]! - meanSimilarity) / (0.3 * (1 - meanSimilarity) + 1e-4), 0, 1);
    const isAnswered = standings[other] === standing.answered;
    if (isAnswered && isSame) yes = Math.max(yes, sway);
    else if (isAnswered || (refused[other] === labelId && !isSame)) no = Math.max(no, sway);
    if (units[other] === units[row]) continue;
    hasFellow ||= isSame && similarities[at]! >= match;
    // Whoever stands beside a person in their picture is someone else.
    if (isSame) backing += close * holds[other]! * clamp(similarities[at]! / Math.max(match, 0.1), 0, 1);
    if (isSame) beside += close * (1 - holds[other]!);
    else if (claims[other] !== 0) rivalry += close * holds[other]!;
  }
  const total = backing + beside + rivalry + 0.5;
  return {
    backing: backing / total,
    opposition: (beside + rivalry) / total,
    rivalry: rivalry / total,
    answer: yes - no,
    hasFellow,
  };
}

function plainnessAt(place: number, { centred, smoothed }: Likenesses): number {
  const first = place - (place % placesEach);
  let rival = 0;
  for (let other = first; other < first + placesEach; other++)
    if (other !== place && centred[other]! > rival) rival = centred[other]!;
  return clamp((smoothed[place]! - 0.85) / 0.15, 0, 1) * clamp((centred[place]! - rival - 0.2) / 0.4, 0, 1);
}

export function weighCues(
  neighbourhood: Neighbourhood,
  evidence: Evidence,
  places: Int32Array,
  likenesses: Likenesses,
  { weights, holds }: Beliefs,
): Cues {
  const { claims } = evidence;
  const { similarities, k } = neighbourhood.neighbours;
  const usualFitOf = usualFits(likenesses, claims, weights);
  const sizes = new Map<number, number>();
  claims.forEach((claim, row) => claim && sizes.set(claim, (sizes.get(claim) ?? 0) + holds[row]!));
  const claimed = [...sizes.values()].reduce((sum, size) => sum + size, 0);
  const base = cueWeights.base + cueWeights.labelCount * Math.log(Math.min(sizes.size, mostLabelsCounted));

  // In a project of one label, every neighbour has it.
  const shareOutside = (labelId: number) => 1 - sizes.get(labelId)! / claimed;
  // A threshold means little where different people in this project nearly reach it.
  const { match } = neighbourhood;
  const thresholdWeight = cueWeights.threshold * clamp(match / 0.4, 0, 1) ** 2;

  const rivalries = new Map<number, number>();
  const logOdds = new Float32Array(places.length).fill(NaN);
  const [typicalities, backings] = [new Float32Array(claims.length), new Float32Array(claims.length)];
  places.forEach((labelId, place) => {
    const [row, fit] = [Math.floor(place / placesEach), likenesses.centred[place]!];
    if (Number.isNaN(fit)) return;
    const mean = likenesses.means[place]!;
    const typicality = clamp(fit - usualFitOf(labelId), -0.75, 0.15);
    const { backing, opposition, rivalry, answer, hasFellow } = neighboursSay(
      neighbourhood,
      evidence,
      holds,
      row,
      labelId,
      mean,
    );
    logOdds[place] =
      base +
      cueWeights.likeness * likenesses.smoothed[place]! +
      cueWeights.typicality * typicality +
      cueWeights.nearness *
        (fit - Math.min(Math.max(match, similarities[row * k]!), 1 - neighbourhood.usualDistance)) +
      thresholdWeight * clamp((mean - match) / Math.max(1e-4, 1 - match), -1, 1) +
      cueWeights.backing * backing * shareOutside(labelId) +
      cueWeights.opposition * opposition +
      cueWeights.smallLabel / Math.sqrt(1 + likenesses.support[place]!) +
      cueWeights.plainness * plainnessAt(place, likenesses) +
      cueWeights.answer * answer;
    if (place % placesEach > 0) return;
    [typicalities[row], backings[row]] = [typicality, hasFellow && answer > -0.5 ? backing : 0];
    rivalries.set(labelId, (rivalries.get(labelId) ?? 0) + holds[row]! * rivalry);
  });
  claims.forEach((claim, row) => {
    if (!rivalries.has(claim)) return;
    const isolation = Math.exp((-10 * (rivalries.get(claim)! + 0.2)) / (sizes.get(claim)! + 1));
    logOdds[row * placesEach]! += cueWeights.isolation * isolation * shareOutside(claim);
  });
  return { logOdds, typicalities, backings };
}
