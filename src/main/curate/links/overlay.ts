// Lays one miniature over another, as closely as stretching and shifting allow, and compares their detail.
import { soften } from '../../vision/pixels/grey.ts';
import { miniatureSide } from './fingerprint.ts';

export interface Level {
  side: number;
  grey: Float32Array;
}

/** A miniature at several sizes, smallest first. */
export type Pyramid = Level[];

/** Along one axis, position `p` of the first picture lies at `p * scale + shift` in the second. Both span -1 to 1. */
export interface Fit {
  scale: number;
  shift: number;
}

export interface Overlay {
  across: Fit;
  down: Fit;
  /** Up to 1, for two copies of one picture, whether resized, mirrored or a little cropped. */
  likeness: number;
}

/** Hopeless pairs are dropped at the small sizes, where a look is cheap. */
const stages = [
  { steps: 6, leastLikeness: 0.6 },
  { steps: 3, leastLikeness: 0.8 },
  { steps: 2, leastLikeness: 0 },
];
/** The share of each picture's width and height that the other must also show. */
const leastOverlap = 0.7;

function halve({ side, grey }: Level): Level {
  const half = side / 2;
  const smaller = new Float32Array(half * half).map((_, index) => {
    const at = 2 * (Math.floor(index / half) * side + (index % half));
    return (grey[at]! + grey[at + 1]! + grey[at + side]! + grey[at + side + 1]!) / 4;
  });
  return { side: half, grey: smaller };
}

export function pyramidOf(miniature: Uint8Array | Float32Array): Pyramid {
  const full = { side: miniatureSide, grey: Float32Array.from(miniature) };
  const half = halve(full);
  return [halve(half), half, full].map(({ side, grey }) => ({ side, grey: soften(grey, side) }));
}

/** The second picture as seen from the first one's pixels; NaN where it does not reach. */
function warp({ side, grey }: Level, across: Fit, down: Fit): Float32Array {
  const middle = (side - 1) / 2;
  const warped = new Float32Array(side * side).fill(NaN);
  for (let y = 0; y < side; y++) {
    const v = (y - middle) * down.scale + (down.shift * side) / 2 + middle;
    if (!(v >= 0 && v < side - 1)) continue;
    const top = Math.floor(v);
    for (let x = 0; x < side; x++) {
      const u = (x - middle) * across.scale + (across.shift * side) / 2 + middle;
      if (!(u >= 0 && u < side - 1)) continue;
      const left = Math.floor(u);
      const at = top * side + left;
      const upper = grey[at]! + (grey[at + 1]! - grey[at]!) * (u - left);
      const lower = grey[at + side]! + (grey[at + side + 1]! - grey[at + side]!) * (u - left);
      warped[y * side + x] = upper + (lower - upper) * (v - top);
    }
  }
  return warped;
}

/** One Gauss-Newton step along one axis. */
function refine({ side, grey }: Level, warped: Float32Array, fit: Fit, axis: 'across' | 'down'): Fit {
  const stride = axis === 'across' ? 1 : side;
  let [pp, p1, ones, errorByP, errorBy1] = [1e-3, 0, 1e-3, 0, 0];
  for (let y = 1; y < side - 1; y++) {
    for (let x = 1; x < side - 1; x++) {
      const at = y * side + x;
      const rise = grey[at + stride]! - grey[at - stride]! + warped[at + stride]! - warped[at - stride]!;
      const error = grey[at]! - warped[at]!;
      if (Number.isNaN(rise + error)) continue;
      const slope = (rise * side) / 8;
      const p = (2 * (stride === 1 ? x : y) + 1) / side - 1;
      pp += slope * slope * p * p;
      p1 += slope * slope * p;
      ones += slope * slope;
      errorByP += error * slope * p;
      errorBy1 += error * slope;
    }
  }
  const gain = fit.scale / (pp * ones - p1 * p1);
  return {
    scale: fit.scale + gain * (ones * errorByP - p1 * errorBy1),
    shift: fit.shift + gain * (pp * errorBy1 - p1 * errorByP),
  };
}

function overlapOf({ scale, shift }: Fit): number {
  const reach = Math.abs(scale);
  const shared = Math.min(1, shift + reach) - Math.max(-1, shift - reach);
  return shared / (2 * Math.max(1, reach));
}

/** 1 when the edges are the same in place and strength, about 0 when they are unrelated or there are none. */
function edgeLikeness({ side, grey }: Level, warped: Float32Array): number {
  let [agreement, energy] = [0, 1];
  for (const stride of [1, side]) {
    for (let y = 0; y < side - 1; y++) {
      for (let at = y * side; at < (y + 1) * side - 1; at++) {
        const first = grey[at + stride]! - grey[at]!;
        const second = warped[at + stride]! - warped[at]!;
        if (Number.isNaN(second)) continue;
        // Damped, so that one strong outline, such as a frame, cannot outvote everything inside it.
        const weight = 1 / (4 + Math.abs(first) + Math.abs(second));
        agreement += 2 * first * second * weight;
        energy += (first * first + second * second) * weight;
      }
    }
  }
  return agreement / energy;
}

/** Improves a fit in a few steps, and gives the second picture as the first then sees it. */
export function align(
  fixed: Level,
  moving: Level,
  { across, down }: Omit<Overlay, 'likeness'>,
  steps: number,
): Omit<Overlay, 'likeness'> & { warped: Float32Array } {
  let warped = warp(moving, across, down);
  for (let step = 0; step < steps; step++) {
    [across, down] = [refine(fixed, warped, across, 'across'), refine(fixed, warped, down, 'down')];
    warped = warp(moving, across, down);
  }
  return { across, down, warped };
}

function overlayFrom(first: Pyramid, second: Pyramid, scale: number): Overlay {
  let best: Overlay = { across: { scale, shift: 0 }, down: { scale: 1, shift: 0 }, likeness: 0 };
  for (const [index, { steps, leastLikeness }] of stages.entries()) {
    const { across, down, warped } = align(first[index]!, second[index]!, best, steps);
    best = { across, down, likeness: edgeLikeness(first[index]!, warped) };
    const overlap = Math.min(overlapOf(across), overlapOf(down));
    if (!(overlap >= leastOverlap && best.likeness >= leastLikeness)) return { ...best, likeness: 0 };
  }
  return best;
}

export function overlay(first: Pyramid, second: Pyramid): Overlay {
  const [plain, mirrored] = [overlayFrom(first, second, 1), overlayFrom(first, second, -1)];
  return mirrored.likeness > plain.likeness ? mirrored : plain;
}

export const overlayLikeness = (first: Pyramid, second: Pyramid): number => overlay(first, second).likeness;
