// Works out who each label is from its faces, and which faces are its from who it is, in turn. This runs in a worker.
import type { LookAlikes } from '../../../shared/curate.ts';
import { clamp } from '../../../shared/geometry.ts';
import { DisjointSets } from '../../base/disjoint-sets.ts';
import { runsOf } from '../../base/runs.ts';
import { defineTask, type ReportProgress } from '../../jobs/task.ts';
import {
  isClose,
  neighbourhoodOf,
  plainSimilarity,
  type Neighbourhood,
  type NeighbourhoodRequest,
} from '../../neighbours/neighbourhood.ts';
import { withTeam } from '../../neighbours/team.ts';
import { chancesOf } from './chances.ts';
import { weighCues, type Beliefs } from './cues.ts';
import { standing, type Evidence, type Purpose } from './evidence.ts';
import { lookAlikesAmong } from './look-alikes.ts';
import { compareWithLabels, leastWeight, placesEach } from './portraits.ts';
import { shortlist } from './shortlist.ts';

/** A row for each face, as in its `Evidence`. */
export interface Judgement {
  /** That the face's claim is right. */
  chances: Float32Array;
  /** In a group shot, that it is the likeliest face for the claim. */
  subjects: Float32Array;
  /** The share of its neighbours that came with the same claim. Zero if none of those is a match, or one was refused. */
  backings: Float32Array;
  /** The likeliest other label, or zero, and its chance. */
  rivals: Int32Array;
  rivalChances: Float32Array;
  /** That it has none of the labels. */
  unknowns: Float32Array;
  /** From `row * closeEach`, the rows of the faces that look most like it, or -1. */
  close: Int32Array;
  /** The similarity of each of those to it, as the embedder has it. */
  closeSimilarities: Float32Array;
  lookAlikes: LookAlikes[];
}

export const closeEach = 8;
const rounds = 3;
/** Two labels that are this alike may be one person's outfits or names, so neither counts against the other. */
const leastKinship = 0.6;

/** However many copies or frames a unit has, it counts once for a label. */
function sharedInUnits(weights: Float32Array, { claims, units }: Evidence): Float32Array {
  for (const unit of runsOf(units)) {
    if (unit.length === 1) continue;
    const totals = new Map<number, number>();
    for (const row of unit) totals.set(claims[row]!, (totals.get(claims[row]!) ?? 0) + weights[row]!);
    for (const row of unit) weights[row]! /= Math.max(1, totals.get(claims[row]!)!);
  }
  return weights;
}

async function weigh(neighbourhood: Neighbourhood, evidence: Evidence, report: ReportProgress) {
  const { claims, standings } = evidence;
  const labelCount = new Set(claims.filter((claim) => claim !== 0)).size;
  const given = Float32Array.from(standings, (value) => Number(value !== standing.contender));
  const beliefs: Beliefs = { holds: given, weights: sharedInUnits(given.slice(), evidence) };
  const places = await shortlist(neighbourhood, evidence, beliefs.weights);
  let wrongShare = 0.2;
  for (let round = 1; ; round++) {
    report({ done: round - 1, total: rounds, detail: 'Comparing with labels' });
    const likenesses = compareWithLabels(neighbourhood, evidence, places, beliefs.weights);
    const cues = weighCues(neighbourhood, evidence, places, likenesses, beliefs);
    const { chances, subjects } = chancesOf(evidence, cues.logOdds, labelCount, wrongShare);
    if (round === rounds) return { places, likenesses, cues, chances, subjects };

    let [wrong, open] = [2, 10];
    const weights = new Float32Array(claims.length);
    claims.forEach((claim, row) => {
      if (claim === 0) return;
      const chance = chances[row * placesEach]!;
      beliefs.holds[row] = Math.max(subjects[row]!, chance);
      weights[row] = 1;
      if (standings[row]! >= standing.decided) return;
      // A co-star's faces vouch for each other, so only those near the label's core get to say who it is.
      const atCore = clamp((cues.typicalities[row]! + 0.4) / 0.3, 0.05, 1);
      weights[row] = Math.max(leastWeight * subjects[row]!, chance * atCore);
      wrong += Math.max(0, subjects[row]! - chance);
      open += subjects[row]!;
    });
    beliefs.weights = sharedInUnits(weights, evidence);
    wrongShare = clamp(wrong / open, 0.03, 0.3);
  }
}

function closeFaces(
  neighbourhood: Neighbourhood,
  count: number,
): Pick<Judgement, 'close' | 'closeSimilarities'> {
  const { indices, k } = neighbourhood.neighbours;
  const close = new Int32Array(count * closeEach).fill(-1);
  const closeSimilarities = new Float32Array(close.length);
  for (let slot = 0; slot < close.length; slot++) {
    const at = Math.floor(slot / closeEach) * k + (slot % closeEach);
    if (slot % closeEach >= k || !isClose(neighbourhood, at)) continue;
    close[slot] = indices[at]!;
    closeSimilarities[slot] = plainSimilarity(neighbourhood, at);
  }
  return { close, closeSimilarities };
}

export const judgeTask = defineTask(
  import.meta.url,
  'judgeTask',
  async (
    input: { request: NeighbourhoodRequest; evidence: Evidence; purpose: Purpose; apart: Set<string> },
    report,
  ): Promise<Judgement> => {
    const { request, evidence, purpose, apart } = input;
    const neighbourhood = await withTeam(request.threads, (team) => neighbourhoodOf(team, request, report));
    let weighed = await weigh(neighbourhood, evidence, report);
    const heldClaims = evidence.claims.map((claim, row) => (weighed.subjects[row]! > 0.5 ? claim : 0));
    const lookAlikes = lookAlikesAmong(heldClaims, weighed.places, weighed.likenesses, weighed.cues, apart);

    const families = new DisjointSets<number>();
    const kin = purpose === 'suggest' ? [] : lookAlikes.filter(({ likeness }) => likeness >= leastKinship);
    for (const { fromId, intoId } of kin) families.join([intoId, fromId]);
    const heads = new Set(kin.map(({ intoId }) => families.rootOf(intoId)));
    if (kin.length > 0) {
      const claims = evidence.claims.map((claim) => families.rootOf(claim));
      weighed = await weigh(neighbourhood, { ...evidence, claims }, report);
    }

    const { places, chances, subjects, cues } = weighed;
    const count = evidence.ids.length;
    const [rivals, rivalChances] = [new Int32Array(count), new Float32Array(count)];
    const unknowns = new Float32Array(count).fill(1);
    places.forEach((labelId, place) => {
      const row = Math.floor(place / placesEach);
      unknowns[row]! -= chances[place]!;
      // Which label of a family it would be is anyone's guess.
      const chance = chances[place]! * (heads.has(labelId) ? 0.8 : 1);
      if (place % placesEach > 0 && chance > rivalChances[row]!)
        [rivals[row], rivalChances[row]] = [labelId, chance];
    });
    return {
      chances: new Float32Array(count).map((_, row) => chances[row * placesEach]!),
      ...{ subjects, backings: cues.backings, rivals, rivalChances, unknowns, lookAlikes },
      ...closeFaces(neighbourhood, count),
    };
  },
);
