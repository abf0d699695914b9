// The one answer to "who is this face?". In each round it works out who each label is from the faces that it believes,
// and then which faces to believe. After a change it goes over only the faces whose grounds have changed.
import { clamp } from '../../../shared/geometry.ts';
import { runsOf } from '../../base/runs.ts';
import { neighboursEach, type FaceIndex } from '../../neighbours/face-index.ts';
import {
  answersSay,
  casesOf,
  crowdOf,
  cuesFor,
  mostLabelsScanned,
  placesEach,
  type Case,
  type Grounds,
} from './cues.ts';
import { emptyEvidence, standing, type Evidence } from './evidence.ts';
import type { Scorer } from './network.ts';
import {
  emptyBeliefs,
  kinshipOf,
  likenessesTo,
  nearestLabels,
  paintPortraits,
  type Beliefs,
} from './portraits.ts';

export interface Option {
  labelId: number;
  /** That the face shows the label. What a face's options leave of 1 is the chance that it has none. */
  chance: number;
  /** The cosine to the label's other faces, or NaN if it has none. */
  fit: number;
}

const rounds = 4;
/** How far a source's claim is believed before any face has been looked at. */
const firstTrust = 0.75;
/** In log odds. */
const answerWeight = 4;

/** The labels that each row was compared with, and whether those were the nearest of all. */
const emptyLists = (rows: number) => ({
  places: new Int32Array(rows * placesEach),
  remote: new Uint8Array(rows),
});

export class Judge {
  readonly index: FaceIndex;
  readonly evidence: Evidence;
  /** The rows that the last update went over. */
  lastJudged: number[] = [];
  readonly #score: Scorer;
  /** Before each round. */
  readonly #beliefs: Beliefs[];
  readonly #lists: ReturnType<typeof emptyLists>[];
  readonly #chances: Float32Array;
  readonly #fits: Float32Array;

  constructor(index: FaceIndex, score: Scorer) {
    const rows = index.ids.length;
    this.index = index;
    this.evidence = emptyEvidence(rows);
    this.#score = score;
    this.#beliefs = Array.from({ length: rounds }, () => emptyBeliefs(rows));
    this.#lists = Array.from({ length: rounds }, () => emptyLists(rows));
    [this.#chances, this.#fits] = [new Float32Array(rows * placesEach), new Float32Array(rows * placesEach)];
  }

  /** What sources and people say. */
  get given(): Beliefs {
    return this.#beliefs[0]!;
  }

  get beliefs(): Beliefs {
    return this.#beliefs.at(-1)!;
  }

  /** Likeliest first. Even where a person has settled the label, its chance is what the faces say. */
  optionsOf(row: number): Option[] {
    const options: Option[] = [];
    for (let at = row * placesEach; row >= 0 && at < (row + 1) * placesEach; at++) {
      const labelId = this.#lists.at(-1)!.places[at]!;
      if (labelId !== 0) options.push({ labelId, chance: this.#chances[at]!, fit: this.#fits[at]! });
    }
    return options.sort((a, b) => b.chance - a.chance);
  }

  /** The same for a face from outside, and then the nearest other labels, each with its mean similarity to their faces. */
  optionsFor(vector: Float32Array, count: number): (Omit<Option, 'fit'> & { similarity: number })[] {
    const { index, beliefs } = this;
    if (index.count === 0) return [];
    const grounds = this.#groundsFor(rounds);
    const [face] = casesOf(grounds, [index.probe(vector)]) as [Case];
    const chances = new Map(this.#weigh(grounds, face, []).map(({ labelId, chance }) => [labelId, chance]));
    const { common } = index.bearings;
    return [...new Set([...face.labelIds, ...nearestLabels(beliefs, face.smoothed, count)])]
      .map((labelId) => ({
        labelId,
        chance: chances.get(labelId) ?? 0,
        similarity: common + (1 - common) * likenessesTo(index, beliefs, labelId, [], [face])[0]!.mean,
      }))
      .sort((a, b) => b.chance - a.chance || b.similarity - a.similarity)
      .slice(0, count);
  }

  /** The cosine between a face and a label's faces in other pictures, or NaN if there are none. */
  fitOf(faceId: number, labelId: number, pictureFaceIds: number[]): number {
    const [row, unit] = [this.index.rowOf(faceId), pictureFaceIds.map((id) => this.index.rowOf(id))];
    if (row < 0) return NaN;
    const [likeness] = likenessesTo(this.index, this.given, labelId, unit, [
      { row, smoothed: new Float32Array(0) },
    ]);
    return likeness!.support > 0 ? likeness!.fit : NaN;
  }

  /** The cosine between the faces that two labels were given. */
  kinship(firstId: number, secondId: number): number {
    return kinshipOf(this.given, firstId, secondId);
  }

  /** Takes in that these rows have new evidence, vectors or neighbours. It yields wherever it could pause. */
  *update(touchedRows: Iterable<number>): Generator<void> {
    const { index, evidence, given } = this;
    const touched = new Uint8Array(index.ids.length);
    for (const row of touchedRows) touched[row] = 1;
    const scopeOf = () =>
      [crowdOf(given), given.portraits.size < 2, given.portraits.size > mostLabelsScanned].join();
    const scope = scopeOf();

    let news = this.#noNews(touched);
    for (const unit of this.#unitsWith(touched)) {
      const trust = (row: number) => evidence.shares[row]! * firstTrust;
      this.#believe(
        given,
        unit,
        unit.map((row) => ({ labelId: evidence.claims[row]!, strength: trust(row) })),
        news,
      );
    }
    const givenLabels = news.labelIds;
    for (let round = 1; round <= rounds; round++) {
      const grounds = this.#groundsFor(round);
      // A portrait also counts its faces' units and claims.
      touched.forEach((isTouched, row) => isTouched && news.labelIds.add(grounds.believed.labels[row]!));
      news.labelIds.delete(0);
      yield* paintPortraits(index, evidence, grounds.believed, news.labelIds);
      const stale =
        scope === scopeOf() ? this.#staleRows(round, news.rows, news.labelIds.union(givenLabels)) : null;
      news = this.#noNews(touched);
      for (const unit of this.#unitsWith(stale)) {
        const opinions = this.#judgeUnit(grounds, unit);
        if (round < rounds) this.#believe(this.#beliefs[round]!, unit, opinions, news);
        else for (const row of unit) this.lastJudged.push(row);
        yield;
      }
    }
  }

  #groundsFor(round: number): Grounds {
    const { index, evidence, given } = this;
    return { index, evidence, given, believed: this.#beliefs[round - 1]!, round };
  }

  /** The rows and labels about which a round has changed its mind. */
  #noNews(touched: Uint8Array) {
    return { rows: touched.slice(), labelIds: new Set<number>() };
  }

  /** Every unit with a marked row, or simply every one. A row whose face has gone is in a unit too. */
  *#unitsWith(marks: Uint8Array | null): Generator<number[]> {
    const units = this.evidence.units.subarray(0, this.index.count);
    const isMarked = new Uint8Array(units.reduce((a, b) => Math.max(a, b), 0) + 1);
    units.forEach((unit, row) => (isMarked[unit]! |= marks?.[row] ?? 1));
    for (const unit of runsOf(units.map((unit) => unit * isMarked[unit]!))) yield Array.from(unit);
  }

  #staleRows(round: number, changed: Uint8Array, labelIds: Set<number>): Uint8Array {
    const { neighbours, count } = this.index;
    const { places, remote } = this.#lists[round - 1]!;
    const isNew = new Uint8Array(labelIds.values().reduce((a, b) => Math.max(a, b), 0) + 1);
    for (const labelId of labelIds) isNew[labelId] = 1;
    const stale = changed.slice();
    for (let row = 0; row < count; row++) {
      let isStale = stale[row]! | (remote[row]! & Math.sign(labelIds.size));
      for (let at = row * placesEach; !isStale && at < (row + 1) * placesEach; at++)
        isStale = isNew[places[at]!] ?? 0;
      for (let at = row * neighboursEach; !isStale && at < (row + 1) * neighboursEach; at++)
        isStale = changed[neighbours[at]!] ?? 0;
      stale[row] = isStale;
    }
    return stale;
  }

  #weigh(grounds: Grounds, face: Case, beside: Case[]): Option[] {
    const odds = face.labelIds.map((labelId) => {
      const logOdds = this.#score(cuesFor(grounds, face, beside, labelId), face.row, labelId);
      return Math.exp(clamp(logOdds + answerWeight * answersSay(grounds, face, labelId), -30, 30));
    });
    const total = odds.reduce((sum, value) => sum + value, 1);
    return face.labelIds.map((labelId, at) => {
      const fit = face.likenesses.get(labelId)!.find(({ support }) => support > 0)?.fit ?? NaN;
      return { labelId, chance: odds[at]! / total, fit };
    });
  }

  #judgeUnit(grounds: Grounds, unit: number[]): { labelId: number; strength: number }[] {
    const { places, remote } = this.#lists[grounds.round - 1]!;
    const cases = casesOf(
      grounds,
      unit.filter((row) => this.index.ids[row]),
    );
    const { frames, tracks, companions } = this.evidence;
    const [byFrame, byTrack] = [frames, tracks].map((keys) => Map.groupBy(cases, ({ row }) => keys[row]!));
    const beside = ({ row }: Case) => [
      ...byFrame!.get(frames[row]!)!,
      ...[...(companions.get(tracks[row]!) ?? [])].flatMap((track) => byTrack!.get(track) ?? []),
    ];
    const opinions = new Map<number, Option | undefined>();
    for (const row of unit) places.fill((remote[row] = 0), row * placesEach, (row + 1) * placesEach);
    for (const face of cases) {
      const options = this.#weigh(grounds, face, beside(face));
      places.set(face.labelIds, face.row * placesEach);
      remote[face.row] = Number(face.isRemote);
      opinions.set(face.row, options.toSorted((a, b) => b.chance - a.chance)[0]);
      if (grounds.round < rounds) continue;
      options.forEach(({ chance, fit }, at) => {
        this.#chances[face.row * placesEach + at] = chance;
        this.#fits[face.row * placesEach + at] = fit;
      });
    }
    return unit.map((row) => {
      const { labelId = 0, chance = 0 } = opinions.get(row) ?? {};
      return { labelId, strength: clamp((chance - 0.25) / 0.7, 0, 1) };
    });
  }

  #believe(
    { labels, strengths, weights }: Beliefs,
    unit: number[],
    opinions: { labelId: number; strength: number }[],
    news: { rows: Uint8Array; labelIds: Set<number> },
  ): void {
    const { claims, standings } = this.evidence;
    const totals = new Map<number, number>();
    const held = unit.map((row, at) => {
      const isSettled = standings[row]! >= standing.settled;
      const strength = !this.index.ids[row] ? 0 : isSettled ? 1 : Math.round(8 * opinions[at]!.strength) / 8;
      const labelId = strength === 0 ? 0 : isSettled ? claims[row]! : opinions[at]!.labelId;
      totals.set(labelId, (totals.get(labelId) ?? 0) + strength);
      return { row, labelId, strength };
    });
    for (const { row, labelId, strength } of held) {
      const weight = Math.fround(strength / Math.max(1, totals.get(labelId)!));
      if (labels[row] === labelId && strengths[row] === strength && weights[row] === weight) continue;
      news.rows[row] = 1;
      news.labelIds.add(labels[row]!).add(labelId);
      [labels[row], strengths[row], weights[row]] = [labelId, strength, weight];
    }
  }
}
