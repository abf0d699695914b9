// Decides which of the decoder's frames the detector sees.
import { defaultVideoOptions } from '../../shared/adding.ts';
import type { Look, Reading } from './frame.ts';
import { changeBetween, findMove, isOtherShot, noMove, type Glance } from './glance.ts';
import type { Planes } from './planes.ts';
import type { ShotFrame } from './shots.ts';

/** In blocks times samples: a figure that enters is looked at at once, and a moving mouth every few samples. */
const worthALook = 12;
/** In blocks: so much that was never looked at is not left behind when the shot ends. */
const worthALastLook = 6;

function lookOf(
  { time, duration, rate, planes, shotStart }: ShotFrame,
  kind: 'due' | 'extra' | 'held',
): Look {
  return {
    time,
    duration,
    rate,
    shotStart,
    image: kind === 'held' ? null : planes,
    isResumable: kind === 'due',
  };
}

/** Takes frames in order, and answers with the looks that are settled by then. */
export interface Chooser {
  take(frame: ShotFrame): Look[];
  finish(): Look[];
  /** The frames that it may yet read or answer with. */
  readonly waiting: Planes[];
}

/** Samples at a steady rate, passes over those that show nothing new, and adds the shots that fall between two. */
class WhatIsNew implements Chooser {
  readonly #options: Reading;
  #tick = NaN;
  #seen: Glance | undefined;
  #seenShot = NaN;
  #move = noMove;
  #samplesSinceLook = 0;
  /** The last sample, if it was not looked at. It may yet be, should it turn out to end its shot. */
  #passedOver: { frame: ShotFrame; unseen: number } | undefined;
  #between: ShotFrame[] = [];

  constructor(options: Reading) {
    this.#options = options;
  }

  take(frame: ShotFrame): Look[] {
    const fps = this.#options.fps!;
    // A hair ahead of the decoder's own count, so that rounding can lose no sample.
    const tick = Math.floor(frame.time * fps + 0.0102);
    if (tick === this.#tick) {
      // A rate below the usual one asks for fewer looks, not for every shot.
      if (frame.mayBeginShot && fps >= defaultVideoOptions.fps) this.#between.push(frame);
      return [];
    }
    this.#tick = tick;
    const looks = this.#settle(frame.glance);
    const { changed, revealed } = this.#changeTo(frame);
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

  #look(frame: ShotFrame, kind: 'due' | 'extra'): Look {
    [this.#seen, this.#move, this.#samplesSinceLook] = [frame.glance, noMove, 0];
    this.#seenShot = frame.shotStart;
    return lookOf(frame, kind);
  }

  #changeTo({ glance, shotStart }: ShotFrame): { changed: number; revealed: number } {
    if (!this.#seen || shotStart !== this.#seenShot) return { changed: Infinity, revealed: 0 };
    const still = changeBetween(this.#seen, glance);
    if (still.changed < worthALook || this.#options.isWholeFrame) return still;
    this.#move = findMove(this.#seen, glance, this.#move);
    const moved = changeBetween(this.#seen, glance, this.#move);
    // Otherwise it is not the camera that moves.
    return moved.changed < still.changed / 8 ? moved : still;
  }

  /** The frames since the last sample, now that the next is known. */
  #settle(next: Glance | undefined): Look[] {
    const between = this.#between;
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
  if (options.fps && !options.scenes) return new WhatIsNew(options);
  let shot = NaN;
  return {
    take(frame) {
      const isWanted = !options.scenes || frame.shotStart !== shot;
      shot = frame.shotStart;
      return isWanted ? [lookOf(frame, 'due')] : [];
    },
    finish: () => [],
    waiting: [],
  };
}
