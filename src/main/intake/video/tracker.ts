import { areaOf, centreOf, clamp } from '../../../shared/geometry.ts';
import { cutDifference, difference } from './fingerprint.ts';
import type { Frame } from './frame.ts';
import type { SightedFrame, Sighting } from './sight-faces.ts';

export interface Moment {
  frame: Pick<Frame, 'time' | 'bytes'>;
  face: Sighting;
}

/** One face, followed from frame to frame. */
export interface Track {
  /** From 1, in order of appearance. */
  number: number;
  /** Its best few moments, no two of which look the same. */
  best: Moment[];
  last: Sighting;
  lastTime: number;
  lastShot: number;
  missed: number;
  seen: number;
  /** In how many of the frames it was the most prominent face. */
  led: number;
}

export interface TrackerSettings {
  perTrack: number;
  /** The embedder's similarity from which two faces are taken for one identity. */
  matchSimilarity: number;
}

/** A track ends when its face has been away for longer than both of these. */
const patience = { seconds: 2, frames: 2 };
const sameLook = 0.025;

function similarity(a: Float32Array, b: Float32Array): number {
  return a.reduce((sum, value, index) => sum + value * b[index]!, 0);
}

/** How far a face has moved, in face widths, with a change of size counted in. */
function travel({ box: from }: Sighting, { box: to }: Sighting): number {
  const [a, b] = [centreOf(from), centreOf(to)];
  const [sizeA, sizeB] = [Math.sqrt(areaOf(from)), Math.sqrt(areaOf(to))];
  return Math.hypot(a.x - b.x, a.y - b.y) / Math.max(sizeA, sizeB) + Math.abs(Math.log(sizeA / sizeB));
}

export function keepBest(best: Moment[], moment: Moment, count: number): Moment[] {
  const ranked = [...best, moment].sort((a, b) => b.face.quality - a.face.quality);
  const kept: Moment[] = [];
  for (const candidate of ranked) {
    const isNew = kept.every(
      ({ face }) => difference(face.fingerprint, candidate.face.fingerprint) > sameLook,
    );
    if (isNew && kept.length < count) kept.push(candidate);
  }
  return kept;
}

/** Links faces into tracks. It holds only the open tracks, so memory does not grow with the video. */
export class Tracker {
  count = 0;
  readonly #settings: TrackerSettings;
  #open: Track[] = [];
  #shot = 0;
  #previous: Uint8Array | undefined;

  constructor(settings: TrackerSettings) {
    this.#settings = settings;
  }

  /** The further a face has moved, the more it must resemble the track. After a cut it must be unmistakable. */
  #affinity(track: Track, face: Sighting): number | null {
    const { matchSimilarity } = this.#settings;
    const looks = [track.last, ...track.best.map((moment) => moment.face)];
    const likeness = Math.max(...looks.map(({ vector }) => similarity(vector, face.vector)));
    const distance = track.lastShot === this.#shot ? travel(track.last, face) : Infinity;
    const [inPlace, anywhere] = [matchSimilarity * 0.75, (1 + matchSimilarity) / 2];
    const needed = inPlace + (anywhere - inPlace) * clamp((distance - 1) / 4, 0, 1);
    return likeness >= needed ? likeness + Math.max(0, 1 - distance) / 2 : null;
  }

  #match(sightings: Sighting[]): Map<Sighting, Track> {
    const pairs = this.#open
      .flatMap((track) => sightings.map((face) => ({ track, face, affinity: this.#affinity(track, face) })))
      .filter(({ affinity }) => affinity !== null)
      .sort((a, b) => b.affinity! - a.affinity!);
    const [matches, taken] = [new Map<Sighting, Track>(), new Set<Track>()];
    for (const { track, face } of pairs) {
      if (matches.has(face) || taken.has(track)) continue;
      matches.set(face, track);
      taken.add(track);
    }
    return matches;
  }

  #begin(face: Sighting): Track {
    const track = {
      number: ++this.count,
      best: [],
      last: face,
      lastTime: 0,
      lastShot: 0,
      missed: 0,
      seen: 0,
      led: 0,
    };
    this.#open.push(track);
    return track;
  }

  /** Takes the next frame, and returns the tracks that have ended. */
  see(frame: Moment['frame'], { fingerprint, sightings }: SightedFrame): Track[] {
    if (this.#previous && difference(this.#previous, fingerprint) > cutDifference) this.#shot++;
    this.#previous = fingerprint;
    const matches = this.#match(sightings);
    for (const track of this.#open) track.missed++;
    for (const face of sightings) {
      const track = matches.get(face) ?? this.#begin(face);
      Object.assign(track, { last: face, lastTime: frame.time, lastShot: this.#shot, missed: 0 });
      track.best = keepBest(track.best, { frame, face }, this.#settings.perTrack);
      track.seen++;
      track.led += Number(face.leads);
    }
    return this.#close(
      ({ missed, lastTime }) => missed > patience.frames && frame.time - lastTime > patience.seconds,
    );
  }

  /** Ends the tracks that are still open. */
  finish(): Track[] {
    return this.#close(() => true);
  }

  #close(isOver: (track: Track) => boolean): Track[] {
    const over = this.#open.filter(isOver);
    this.#open = this.#open.filter((track) => !isOver(track));
    return over;
  }
}
