import { areaOf, centreOf, clamp, intersectionOverUnion, type Box } from '../../shared/geometry.ts';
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
  /** The frame's other faces, with the numbers of their tracks. */
  others: { box: Box; track: number }[];
}

/** A face that the project has already. It joins the track that passes through it, as one of those that it keeps. */
export interface Pin {
  pictureId: number;
  time: number;
  box: Box;
  vector?: Float32Array;
}

/** One face, followed from frame to frame within one shot. */
export interface Track {
  /** From 1, in order of appearance. */
  number: number;
  /** Its best few moments, no two of which look the same. */
  best: Moment[];
  pinned: { pictureId: number; face: Sighting }[];
  first: Sighting;
  firstTime: number;
  /** The fingerprint of the frame in which it began. */
  backdrop: Uint8Array;
  last: Sighting;
  lastTime: number;
  missed: number;
  seen: number;
  /** In how many of the frames it was the most prominent face. */
  led: number;
}

/** Plain data, so that it can be saved. */
export interface TrackerState {
  count: number;
  open: Track[];
  shotStart: number;
  /** How many frames it has been shown, and the time of the last. */
  looks: number;
  lookTime: number;
  /** Those that it has yet to reach, in order of time. */
  pins: Pin[];
}

export interface TrackerSettings {
  perTrack: number;
  /** The embedder's similarity from which two faces are taken for one identity. */
  matchSimilarity: number;
}

/** A track ends when its face has been away for longer than both of these. */
const patience = { seconds: 2, frames: 2 };
/** Stored times are rounded. */
const sameMoment = 0.002;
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

function keepBest({ best, pinned }: Track, moment: Moment, perTrack: number): Moment[] {
  const { face } = moment;
  if (pinned.some((kept) => looksTheSame(kept.face, face))) return best;
  // A face with text in its crop is kept only for want of another.
  if (face.isCovered && [...pinned, ...best].some((kept) => !kept.face.isCovered)) return best;
  const rivals = best.filter((kept) => face.isCovered || !kept.face.isCovered);
  const count = Math.max(0, perTrack - pinned.length);
  const better = rivals.filter((kept) => kept.face.quality >= face.quality);
  if (better.length >= count || better.some((kept) => looksTheSame(kept.face, face))) return best;
  const worse = rivals.slice(better.length).filter((kept) => !looksTheSame(kept.face, face));
  return [...better, moment, ...worse].slice(0, count);
}

/** Links faces into tracks. It holds only the open tracks, so memory does not grow with the video. */
export class Tracker {
  readonly state: TrackerState;
  readonly #settings: TrackerSettings;

  constructor(settings: TrackerSettings, state?: TrackerState) {
    this.#settings = settings;
    this.state = state ?? { count: 0, open: [], shotStart: 0, looks: 0, lookTime: NaN, pins: [] };
  }

  get count(): number {
    return this.state.count;
  }

  /** The likeness at which two faces of one shot are one person, wherever they are. */
  get #unmistakable(): number {
    return (1 + this.#settings.matchSimilarity) / 2;
  }

  /** Takes them in order of time, before the first frame. */
  pin(pins: Pin[]): void {
    this.state.pins = pins;
  }

  /** The further a face has moved, the more it must resemble the track. */
  #affinity(track: Track, face: Sighting, backdrop: Uint8Array): number | null {
    const { matchSimilarity } = this.#settings;
    // A dissolve has no cut, and could turn one person into another by small steps.
    const isElsewhere = difference(track.backdrop, backdrop) > cutDifference;
    const looks = isElsewhere ? [track.first] : [track.last, ...track.best.map((moment) => moment.face)];
    const likeness = Math.max(...looks.map(({ vector }) => similarity(vector, face.vector)));
    const distance = travel(track.last, face);
    const inPlace = matchSimilarity * (isElsewhere ? 1.25 : track.missed > 0 ? 1 : 0.75);
    const needed = inPlace + Math.max(0, this.#unmistakable - inPlace) * clamp((distance - 1) / 4, 0, 1);
    return likeness >= needed ? likeness + Math.max(0, 1 - distance) / 2 : null;
  }

  #match({ sightings, fingerprint }: SightedFrame): Map<Sighting, Track> {
    const pairs = this.state.open
      .flatMap((track) =>
        sightings.map((face) => ({ track, face, affinity: this.#affinity(track, face, fingerprint) })),
      )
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

  #begin(face: Sighting, time: number, backdrop: Uint8Array): Track {
    const track = {
      ...{ number: ++this.state.count, best: [], pinned: [], backdrop },
      ...{ first: face, firstTime: time, last: face, lastTime: time },
      ...{ missed: 0, seen: 0, led: 0 },
    };
    this.state.open.push(track);
    return track;
  }

  /** Gives each pin before this time to the track in view that it fits best. Returns those that fit none. */
  #placePins(before: number): Pin[] {
    const { pins, open, lookTime } = this.state;
    const dueCount = pins.findIndex(({ time }) => time >= before);
    return pins
      .splice(0, dueCount < 0 ? pins.length : dueCount)
      .filter(({ pictureId, time, box, vector }) => {
        const fit = ({ last, missed }: Track): number => {
          const overlap = intersectionOverUnion(box, last.box);
          const likeness = vector ? similarity(vector, last.vector) : 0;
          const isThatFace =
            Math.abs(time - lookTime) < sameMoment ? overlap > 0.3 : likeness >= this.#unmistakable;
          return missed === 0 && isThatFace ? overlap + likeness : 0;
        };
        const [track] = open.filter((track) => fit(track) > 0).sort((a, b) => fit(b) - fit(a));
        if (!track) return true;
        track.pinned.push({ pictureId, face: track.last });
        const room = Math.max(0, this.#settings.perTrack - track.pinned.length);
        track.best = track.best.filter(({ face }) => !looksTheSame(face, track.last)).slice(0, room);
        return false;
      });
  }

  /** Takes the next frame, and returns the tracks that have ended. A cut ends them all. */
  see(frame: KeptFrame, sighted: SightedFrame, shotStart: number): Track[] {
    const { state } = this;
    const isCut = shotStart > state.shotStart;
    // A pin that lies between two looks may show what either does.
    const unplaced = this.#placePins((isCut ? shotStart : frame.time) - sameMoment);
    if (!isCut) state.pins.unshift(...unplaced);
    const ended = this.#close(() => isCut);
    Object.assign(state, { shotStart: Math.max(shotStart, state.shotStart), lookTime: frame.time });
    state.looks++;

    const matches = this.#match(sighted);
    for (const track of state.open) track.missed++;
    const inView = sighted.sightings.map((face) =>
      Object.assign(matches.get(face) ?? this.#begin(face, frame.time, sighted.fingerprint), {
        last: face,
        missed: 0,
      }),
    );
    this.#placePins(frame.time + sameMoment);
    for (const track of inView) {
      const others = inView.flatMap(({ number, last }) =>
        number === track.number ? [] : { box: last.box, track: number },
      );
      track.best = keepBest(track, { frame, face: track.last, others }, this.#settings.perTrack);
    }
    return [...ended, ...this.#advance(frame.time)];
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
    this.#placePins(Math.max(...this.state.open.map(({ lastTime }) => lastTime)) + 1);
    return this.#close(() => true);
  }

  #close(isOver: (track: Track) => boolean): Track[] {
    const over = this.state.open.filter(isOver);
    this.state.open = this.state.open.filter((track) => !isOver(track));
    return over;
  }
}
