// Tells where each shot begins.
import { changeBetween, glanceAt, isOtherShot, type Glance } from './glance.ts';
import { possibleCut, type DecodedFrame } from './video-frames.ts';

export interface ShotFrame extends DecodedFrame {
  glance: Glance;
  /** The time of the last cut, or 0 if none has been met. */
  shotStart: number;
  /** It comes at or just after a jolt. */
  mayBeginShot: boolean;
}

const strongJolt = 0.25;
/** Of the frame. Between two shots of one place, less than all of it changes. */
const leastShare = 0.25;

function isCut(from: Omit<ShotFrame, 'planes'>, to: Glance, jolt: number): boolean {
  if (isOtherShot(from.glance, to, leastShare)) return true;
  // Two shots can share their pattern of light and dark. A jolt tells nothing right after another.
  if (jolt <= strongJolt || from.jolt > possibleCut) return false;
  const { changed, blocks } = changeBetween(from.glance, to);
  return changed >= blocks * leastShare;
}

/** Takes the decoder's frames in order. */
export class Shots {
  #previous: Omit<ShotFrame, 'planes'> | undefined;

  place({ planes, ...frame }: DecodedFrame): ShotFrame {
    const [previous, glance] = [this.#previous, glanceAt(planes)];
    const mayBeginShot = Math.max(frame.jolt, previous?.jolt ?? 0) > possibleCut;
    const begins = previous && mayBeginShot && isCut(previous, glance, frame.jolt);
    this.#previous = {
      ...frame,
      glance,
      mayBeginShot,
      shotStart: begins ? frame.time : (previous?.shotStart ?? 0),
    };
    return { ...this.#previous, planes };
  }
}
