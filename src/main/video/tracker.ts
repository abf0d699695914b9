import { areaOf, centreOf, clamp } from '../../shared/geometry.ts';
import { overlayLikeness, pyramidOf } from '../curate/links/overlay.ts';
import { cutDifference, difference } from './fingerprint.ts';
import type { Image } from './frame.ts';
import type { SightedFrame, Sighting } from './sight-faces.ts';

export interface KeptFrame {
  time: number;
  image: Image;
}

export interface Moment {
  frame: KeptFrame;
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

/** Plain data, so that it can be saved. */
export interface TrackerState {
  count: number;
  open: Track[];
  shot: number;
  previous?: Uint8Array;
}

export interface TrackerSettings {
  perTrack: number;
  /** The embedder's similarity from which two faces are taken for one identity. */
  matchSimilarity: number;
}

/** A track ends when its face has been away for longer than both of these. */
const patience = { seconds: 2, frames: 2 };
const sameLook = 0.025;
const sameDrawing = 0.9;

function similarity(a: Float32Array, b: Float32Array): number {
  return a.reduce((sum, value, index) => sum + value * b[index]!, 0);
}

/** How far a face has moved, in face widths, with a change of size counted in. */
function travel({ box: from }: Sighting, { box: to }: Sighting): number {
  const [a, b] = [centreOf(from), centreOf(to)];
  const [sizeA, sizeB] = [Math.sqrt(areaOf(from)), Math.sqrt(areaOf(to))];
  return Math.hypot(a.x - b.x, a.y - b.y) / Math.max(sizeA, sizeB) + Math.abs(Math.log(sizeA / sizeB));
}

/** The box of a face that is only panned over or zoomed in on wobbles, so the two are laid over each other as well. */
function looksTheSame(a: Sighting, b: Sighting): boolean {
  if (difference(a.fingerprint, b.fingerprint) <= sameLook) return true;
  if (!a.miniature || !b.miniature) return false;
  return overlayLikeness(pyramidOf(a.miniature), pyramidOf(b.miniature)) >= sameDrawing;
}

export function keepBest(best: Moment[], moment: Moment, count: number): Moment[] {
  const { face } = moment;
  const better = best.filter((kept) => kept.face.quality >= face.quality);
  if (better.length >= count || better.some((kept) => looksTheSame(kept.face, face))) return best;
  const worse = best.slice(better.length).filter((kept) => !looksTheSame(kept.face, face));
  return [...better, moment, ...worse].slice(0, count);
}

/** Links faces into tracks. It holds only the open tracks, so memory does not grow with the video. */
export class Tracker {
  readonly state: TrackerState;
  readonly #settings: TrackerSettings;

  constructor(settings: TrackerSettings, state: TrackerState = { count: 0, open: [], shot: 0 }) {
    this.#settings = settings;
    this.state = state;
  }

  get count(): number {
    return this.state.count;
  }

  /** The further a face has moved, the more it must resemble the track. After a cut it must be unmistakable. */
  #affinity(track: Track, face: Sighting): number | null {
    const { matchSimilarity } = this.#settings;
    const looks = [track.last, ...track.best.map((moment) => moment.face)];
    const likeness = Math.max(...looks.map(({ vector }) => similarity(vector, face.vector)));
    const distance = track.lastShot === this.state.shot ? travel(track.last, face) : Infinity;
    const [inPlace, anywhere] = [matchSimilarity * 0.75, (1 + matchSimilarity) / 2];
    const needed = inPlace + (anywhere - inPlace) * clamp((distance - 1) / 4, 0, 1);
    return likeness >= needed ? likeness + Math.max(0, 1 - distance) / 2 : null;
  }

  #match(sightings: Sighting[]): Map<Sighting, Track> {
    const pairs = this.state.open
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
      number: ++this.state.count,
      best: [],
      last: face,
      lastTime: 0,
      lastShot: 0,
      missed: 0,
      seen: 0,
      led: 0,
    };
    this.state.open.push(track);
    return track;
  }

  /** Takes the next frame, and returns the tracks that have ended. */
  see(frame: KeptFrame, { fingerprint, sightings }: SightedFrame): Track[] {
    if (this.state.previous && difference(this.state.previous, fingerprint) > cutDifference)
      this.state.shot++;
    this.state.previous = fingerprint;
    const matches = this.#match(sightings);
    for (const track of this.state.open) track.missed++;
    for (const face of sightings) {
      const track = matches.get(face) ?? this.#begin(face);
      Object.assign(track, { last: face, lastShot: this.state.shot, missed: 0 });
      track.best = keepBest(track.best, { frame, face }, this.#settings.perTrack);
    }
    return this.#advance(frame.time);
  }

  /** The same for a frame that shows what the last one did. */
  hold(time: number): Track[] {
    for (const track of this.state.open) if (track.missed > 0) track.missed++;
    return this.#advance(time);
  }

  #advance(time: number): Track[] {
    for (const track of this.state.open.filter(({ missed }) => missed === 0)) {
      track.lastTime = time;
      track.seen++;
      track.led += Number(track.last.leads);
    }
    return this.#close(
      ({ missed, lastTime }) => missed > patience.frames && time - lastTime > patience.seconds,
    );
  }

  /** Ends the tracks that are still open. */
  finish(): Track[] {
    return this.#close(() => true);
  }

  #close(isOver: (track: Track) => boolean): Track[] {
    const over = this.state.open.filter(isOver);
    this.state.open = this.state.open.filter((track) => !isOver(track));
    return over;
  }
}
