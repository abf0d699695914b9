// Decides which of the decoder's frames the detector sees.
import { defaultVideoOptions } from '../../shared/adding.ts';
import type { Look, Reading } from './frame.ts';
import { changeBetween, findMove, glanceAt, isOtherShot, noMove, type Glance } from './glance.ts';
import type { Planes } from './planes.ts';
import { possibleCut, type DecodedFrame } from './video-frames.ts';

interface Glanced extends DecodedFrame {
  glance: Glance;
}

const sureCut = 0.25;
/** Between two shots of one place, the jolt is smaller. */
const likelyCut = 0.08;
/** In blocks times samples: a figure that enters is looked at at once, and a moving mouth every few samples. */
const worthALook = 12;
/** In blocks: so much that was never looked at is not left behind when the shot ends. */
const worthALastLook = 6;

function lookOf({ time, duration, rate, planes }: DecodedFrame, kind: 'due' | 'extra' | 'held'): Look {
  return { time, duration, rate, image: kind === 'held' ? null : planes, isResumable: kind === 'due' };
}

/** Takes frames in order, and answers with the looks that are settled by then. */
export interface Chooser {
  take(frame: DecodedFrame): Look[];
  finish(): Look[];
  /** The frames that it may yet read or answer with. */
  readonly waiting: Planes[];
}

class FirstOfEachShot implements Chooser {
  #previous: DecodedFrame | undefined;

  take(frame: DecodedFrame): Look[] {
    const previous = this.#previous;
    this.#previous = frame;
    if (!previous) return [lookOf(frame, 'due')];
    // A jolt tells nothing right after another.
    const followsCut = previous.jolt > likelyCut && (frame.time - previous.time) * frame.rate < 1.5;
    const isCut =
      (frame.jolt > sureCut && !followsCut) ||
      ((frame.jolt > likelyCut || followsCut) &&
        isOtherShot(glanceAt(previous.planes), glanceAt(frame.planes), 0.25));
    return isCut ? [lookOf(frame, 'due')] : [];
  }

  finish = (): Look[] => [];

  get waiting(): Planes[] {
    return this.#previous ? [this.#previous.planes] : [];
  }
}

/** Samples at a steady rate, passes over those that show nothing new, and adds the shots that fall between two. */
class WhatIsNew implements Chooser {
  readonly #options: Reading;
  #tick = NaN;
  #seen: Glance | undefined;
  #move = noMove;
  #samplesSinceLook = 0;
  /** The last sample, if it was not looked at. It may yet be, should it turn out to end its shot. */
  #passedOver: { frame: Glanced; unseen: number } | undefined;
  #between: DecodedFrame[] = [];
  #lastJolt = 0;

  constructor(options: Reading) {
    this.#options = options;
  }

  take(decoded: DecodedFrame): Look[] {
    const fps = this.#options.fps!;
    // A hair ahead of the decoder's own count, so that rounding can lose no sample.
    const tick = Math.floor(decoded.time * fps + 0.0102);
    const mayBeginShot = Math.max(decoded.jolt, this.#lastJolt) > possibleCut;
    this.#lastJolt = decoded.jolt;
    if (tick === this.#tick) {
      // A rate below the usual one asks for fewer looks, not for every shot.
      if (mayBeginShot && fps >= defaultVideoOptions.fps) this.#between.push(decoded);
      return [];
    }
    this.#tick = tick;
    const frame = { ...decoded, glance: glanceAt(decoded.planes) };
    const looks = this.#settle(frame.glance);
    const { changed, revealed } = this.#changeTo(frame.glance);
    if ((changed + revealed / 32) * ++this.#samplesSinceLook >= worthALook)
      return [...looks, this.#look(frame, 'due')];
    this.#passedOver = { frame, unseen: changed + revealed / 4 };
    return looks;
  }

  finish(): Look[] {
    return this.#settle(undefined);
  }

  get waiting(): Planes[] {
    return [this.#passedOver?.frame, ...this.#between].flatMap((frame) => frame?.planes ?? []);
  }

  #look(frame: Glanced, kind: 'due' | 'extra'): Look {
    [this.#seen, this.#move, this.#samplesSinceLook] = [frame.glance, noMove, 0];
    return lookOf(frame, kind);
  }

  #changeTo(glance: Glance): { changed: number; revealed: number } {
    if (!this.#seen) return { changed: Infinity, revealed: 0 };
    const still = changeBetween(this.#seen, glance);
    if (still.changed < worthALook || this.#options.isWholeFrame) return still;
    this.#move = findMove(this.#seen, glance, this.#move);
    const moved = changeBetween(this.#seen, glance, this.#move);
    // Otherwise it is not the camera that moves.
    return moved.changed < still.changed / 8 ? moved : still;
  }

  /** The frames since the last sample, now that the next is known. */
  #settle(next: Glance | undefined): Look[] {
    const between = this.#between.map((frame) => ({ ...frame, glance: glanceAt(frame.planes) }));
    const looks: Look[] = [];
    let previous = this.#seen;
    if (this.#passedOver) {
      const { frame, unseen } = this.#passedOver;
      const following = between[0]?.glance ?? next;
      const isLastChance = unseen >= worthALastLook && (!following || isOtherShot(frame.glance, following));
      looks.push(isLastChance ? this.#look(frame, 'extra') : lookOf(frame, 'held'));
      previous = frame.glance;
    }
    for (const frame of between) {
      if (isOtherShot(previous!, frame.glance) && (!next || isOtherShot(frame.glance, next)))
        looks.push(this.#look(frame, 'extra'));
      previous = frame.glance;
    }
    [this.#passedOver, this.#between] = [undefined, []];
    return looks;
  }
}

export function chooserFor(options: Reading): Chooser {
  if (options.scenes) return new FirstOfEachShot();
  if (options.fps) return new WhatIsNew(options);
  return { take: (frame) => [lookOf(frame, 'due')], finish: () => [], waiting: [] };
}
