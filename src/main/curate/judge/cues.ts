// For each face of a unit: the few labels that it might show, and the cues for each.
import { clamp } from '../../../shared/geometry.ts';
import { neighboursEach, type FaceIndex } from '../../neighbours/face-index.ts';
import { Sum } from '../../neighbours/sum.ts';
import { standing, type Evidence } from './evidence.ts';
import { kinshipOf, likenessesTo, nearestLabels, type Beliefs, type Likeness } from './portraits.ts';

export const placesEach = 4;
/** With more labels than this, a face is compared only with those of its neighbours. */
export const mostLabelsScanned = 500;

/** What a round of judging goes by. */
export interface Grounds {
  index: FaceIndex;
  evidence: Evidence;
  /** What sources and people say, and what the round before made of that. */
  given: Beliefs;
  believed: Beliefs;
  round: number;
}

interface Neighbour {
  row: number;
  similarity: number;
  closeness: number;
}

export interface Case {
  row: number;
  smoothed: Float32Array;
  /** Those outside its unit. */
  neighbours: Neighbour[];
  /** The other faces of its track. */
  fellows: number[];
  /** Its neighbours say little, so every label was tried. */
  isRemote: boolean;
  labelIds: number[];
  /** By label: to the believed portrait, and to the given one. */
  likenesses: Map<number, [Likeness, Likeness]>;
}

/** In steps, since a change of it makes every face stale. */
export const crowdOf = ({ portraits }: Beliefs): number =>
  Math.min(6, Math.round(Math.log2(portraits.size || 1)));

function openCase({ index, evidence, given, believed }: Grounds, row: number, track: number[]): Case {
  const { claims, units } = evidence;
  const sum = index.addSmoothed(Sum.of(index.vectors.dimensions).start(), row);
  const smoothed = sum.scale(1 / (sum.length || 1)).values.slice();
  const neighbours: Neighbour[] = [];
  for (let at = row * neighboursEach; at < (row + 1) * neighboursEach; at++) {
    const other = index.neighbours[at]!;
    if (other >= 0 && units[other] !== units[row])
      neighbours.push({ row: other, similarity: index.similarities[at]!, closeness: index.closeness(at) });
  }
  const fellows = track.filter((other) => other !== row);
  const votes = new Map<number, number>();
  const vote = (other: number, weight: number) =>
    votes.set(believed.labels[other]!, (votes.get(believed.labels[other]!) ?? 0) + weight);
  for (const { row, closeness } of neighbours) vote(row, closeness * believed.weights[row]!);
  const isRemote = votes.values().reduce((a, b) => a + b, 0) < 2 && given.portraits.size <= mostLabelsScanned;
  for (const other of fellows) vote(other, believed.strengths[other]!);
  const voted = [...votes.keys()].sort((a, b) => votes.get(b)! - votes.get(a)! || a - b);
  const nearest = isRemote ? nearestLabels(believed, smoothed, placesEach) : [];
  const labelIds = [...new Set([claims[row]!, voted[0] ?? 0, ...nearest, ...voted])]
    .filter((labelId) => labelId !== 0 && !evidence.refused.get(row)?.includes(labelId))
    .slice(0, placesEach);
  return { row, smoothed, neighbours, fellows, isRemote, labelIds, likenesses: new Map() };
}

/** More frames of a long track would say nothing new. */
const mostFellows = 12;

export function casesOf(grounds: Grounds, unit: number[]): Case[] {
  const { index, evidence, given, believed } = grounds;
  const tracks = Map.groupBy(unit, (row) => evidence.tracks[row]!);
  tracks.delete(0);
  for (const track of tracks.values())
    track
      .sort((a, b) => evidence.standings[b]! - evidence.standings[a]! || index.ids[a]! - index.ids[b]!)
      .splice(mostFellows);
  const cases = unit.map((row) => openCase(grounds, row, tracks.get(evidence.tracks[row]!) ?? []));
  for (const labelId of new Set(cases.flatMap(({ labelIds }) => labelIds))) {
    const asking = cases.filter(({ labelIds }) => labelIds.includes(labelId));
    const toBelieved = likenessesTo(index, believed, labelId, unit, asking);
    const toGiven = believed === given ? toBelieved : likenessesTo(index, given, labelId, unit, asking);
    asking.forEach(({ likenesses }, at) => likenesses.set(labelId, [toBelieved[at]!, toGiven[at]!]));
  }
  return cases;
}

function neighboursSay(
  { evidence, believed }: Grounds,
  { neighbours }: Case,
  labelId: number,
  mean: number,
): number[] {
  const { claims, shares, standings, refused } = evidence;
  const nearest = neighbours[0]?.similarity ?? 0;
  let [total, backing, opposition, claimed, disclaimed, best, rival, yes, no] = [
    0.5, 0, 0, 0, 0, -1, -1, 0, 0,
  ];
  let dismissed = 0;
  for (const { row, similarity, closeness } of neighbours) {
    const [isSame, strength] = [believed.labels[row] === labelId, believed.strengths[row]!];
    total += closeness;
    if (isSame) backing += closeness * strength;
    else opposition += closeness * strength;
    // It came with the label, or stood in a picture that did, and is taken for someone else.
    if (claims[row] === labelId) dismissed += closeness * (isSame ? 1 - strength : 1);
    if (claims[row] === labelId) claimed += closeness * shares[row]!;
    else disclaimed += closeness * shares[row]!;
    if (strength >= 0.5 && isSame) best = Math.max(best, similarity);
    else if (strength >= 0.5) rival = Math.max(rival, similarity);
    // A person's word says little about a face that is as like the label's other faces as it is like that one.
    const sway = closeness * clamp((similarity - mean) / (0.3 * (1 - mean) + 1e-4), 0, 1);
    const isSettled = standings[row]! >= standing.settled;
    if (isSettled && claims[row] === labelId) yes = Math.max(yes, sway);
    else if (isSettled || refused.get(row)?.includes(labelId)) no = Math.max(no, sway);
  }
  const behind = (similarity: number) => 3 * Math.max(-0.4, similarity - nearest);
  const parts = [backing, opposition, claimed, disclaimed, dismissed].map((part) => (2 * part) / total);
  return [2 * nearest, total / 8, ...parts, behind(best), behind(rival), yes, no];
}

/**
 * What answers about faces just like this one say, from -1 to 1. Such faces are too rare in the staged projects for the
 * network to learn their weight, and a person who has answered expects it to count.
 */
export function answersSay({ index, evidence }: Grounds, { neighbours }: Case, labelId: number): number {
  const { usualDistance } = index.bearings;
  let [yes, no] = [0, 0];
  for (const { row, similarity } of neighbours) {
    const sway = clamp(3 - (3 * (1 - similarity)) / usualDistance, 0, 1);
    const isVouched = evidence.standings[row] === standing.vouched;
    if (isVouched && evidence.claims[row] === labelId) yes = Math.max(yes, sway);
    else if (isVouched || evidence.refused.get(row)?.includes(labelId)) no = Math.max(no, sway);
  }
  return yes - no;
}

function trackSays({ evidence, believed }: Grounds, { fellows }: Case, labelId: number): number[] {
  let [same, most, other, word] = [0, 0, 0, 0];
  for (const row of fellows) {
    const strength = believed.strengths[row]!;
    if (believed.labels[row] === labelId) [same, most] = [same + strength, Math.max(most, strength)];
    else other += strength;
    if (evidence.standings[row]! >= standing.settled) word += evidence.claims[row] === labelId ? 1 : -1;
    else if (evidence.refused.get(row)?.includes(labelId)) word--;
  }
  const count = fellows.length || 1;
  return [Math.sign(fellows.length), same / count, most, other / count, Math.sign(word)];
}

/** The network's inputs for one face and label, each roughly between -2 and 2. `beside` are the faces of its frame. */
export function cuesFor(grounds: Grounds, face: Case, beside: Case[], labelId: number): number[] {
  const { index, evidence, given, believed, round } = grounds;
  const { match, usualDistance } = index.bearings;
  const [{ fit, smoothFit, mean, cohesion, support }, toGiven] = face.likenesses.get(labelId)!;
  const [share, isClaim] = [evidence.shares[face.row]!, evidence.claims[face.row] === labelId];

  let [rivalId, rivalFit, rivalSmoothFit, besideFit] = [0, 0, 0, -1];
  for (const [otherId, [other]] of face.likenesses)
    if (otherId !== labelId && other.smoothFit > rivalSmoothFit)
      [rivalId, rivalFit, rivalSmoothFit] = [otherId, other.fit, other.smoothFit];
  for (const { row, likenesses } of beside) {
    const isKnown = evidence.standings[row]! >= standing.settled && evidence.claims[row] === labelId;
    if (row !== face.row)
      besideFit = Math.max(besideFit, isKnown ? 1 : (likenesses.get(labelId)?.[0].fit ?? -1));
  }
  const [trusted, stated] = [believed, given].map(({ portraits }) => portraits.get(labelId)?.claimed ?? 0);
  return [
    ...[Number(isClaim), isClaim ? Math.max(-3, Math.log(share)) : 0, isClaim ? 0 : share],
    ...[Number(round === 1), round / 2, crowdOf(given) / 3, Number(given.portraits.size < 2)],
    ...[2 * match, 2 * usualDistance, (2 * (trusted! + 0.5)) / (stated! + 0.5)],
    ...[2 * fit, 2 * smoothFit, 2 * toGiven.fit, 2 * toGiven.smoothFit],
    ...[3 * clamp((mean - match) / (1 - match + 1e-4), -1, 1), 2 * cohesion || 0, 5 * (mean - cohesion) || 0],
    ...[Number(support === 0), 2 / Math.sqrt(1 + support), 2 / Math.sqrt(1 + toGiven.support)],
    ...[3 * (fit - rivalFit), 3 * (smoothFit - rivalSmoothFit), 2 * kinshipOf(believed, labelId, rivalId)],
    4 * Math.min(0, fit - besideFit - 0.2),
    ...neighboursSay(grounds, face, labelId, mean),
    ...trackSays(grounds, face, labelId),
  ];
}
