// Tells in about a millisecond how much of a frame is new, so that the detector need not see the same drawing twice.
import type { Size } from '../../shared/geometry.ts';
import { meanLumas, type Planes } from './planes.ts';

/** A frame's brightness in cells: 240 x 135 of them for 1080p. */
export interface Glance extends Size {
  cells: Float32Array;
  /** The mean of each colour plane, for what brightness cannot show. */
  tint: number[];
}

/** Changes are counted in square blocks of this many cells. */
const blockSide = 8;
/** A cell may differ by this much through grain and compression. */
const noise = 5;
/** A block has changed when its cells differ by this much in all, beyond noise. */
const leastChange = 48;

export function glanceAt(planes: Planes): Glance {
  const { samples, width, height, codes } = planes;
  const side = Math.min(Math.ceil(Math.max(width, height) / 240), width, height);
  const unit = codes ? 4 : 1;
  const size = { width: Math.floor(width / side), height: Math.floor(height / side) };
  const cells = meanLumas(planes, side, size);
  const length = (samples.length - width * height) / 2;
  const tintStep = length > 100_000 ? 149 : 37;
  const tint = [0, length].map((offset) => {
    let sum = 0;
    for (let at = 0; at < length; at += tintStep) sum += samples[width * height + offset + at]!;
    return sum / Math.ceil(length / tintStep) / unit;
  });
  return { ...size, cells, tint };
}

/** Where a later frame's cells lie in an earlier one: a shift, and how much further out the edges lie. All in cells. */
export type CameraMove = readonly [across: number, down: number, spread: number];
export const noMove: CameraMove = [0, 0, 0];

let differences = new Float32Array(0);

/** By how much every `stride`th cell differs from its place in `from`, or -1 if that lies outside. Valid until the next call. */
function compare(
  from: Glance,
  { cells, width, height }: Glance,
  move: CameraMove,
  stride: number,
): Float32Array {
  if (differences.length < cells.length) differences = new Float32Array(cells.length);
  const [earlier, result] = [from.cells, differences];
  if (move === noMove && stride === 1) {
    for (let at = 0; at < cells.length; at++) result[at] = Math.abs(earlier[at]! - cells[at]!);
    return result.subarray(0, cells.length);
  }
  const zoom = (2 * move[2]) / width;
  let count = 0;
  for (let y = stride >> 1; y < height; y += stride) {
    const v = y + move[1] + (y - height / 2) * zoom;
    const top = v | 0;
    const below = v > top ? width : 0;
    for (let x = stride >> 1; x < width; x += stride) {
      const u = x + move[0] + (x - width / 2) * zoom;
      if (u < 0 || u > width - 1 || v < 0 || v > height - 1) {
        result[count++] = -1;
        continue;
      }
      const left = u | 0;
      const at = top * width + left;
      const beside = u > left ? at + 1 : at;
      const upper = earlier[at]! + (earlier[beside]! - earlier[at]!) * (u - left);
      const lower = earlier[at + below]! + (earlier[beside + below]! - earlier[at + below]!) * (u - left);
      result[count++] = Math.abs(upper + (lower - upper) * (v - top) - cells[y * width + x]!);
    }
  }
  return result.subarray(0, count);
}

/** The pan and zoom that lays one frame best over the other, found by ever smaller steps from a guess. */
export function findMove(from: Glance, to: Glance, guess: CameraMove): CameraMove {
  const misfit = (move: CameraMove): number => {
    let [sum, count] = [1, 0];
    const apart = compare(from, to, move, 6);
    for (let at = 0; at < apart.length; at++) {
      if (apart[at]! < 0) continue;
      sum += Math.min(apart[at]!, 32);
      count++;
    }
    return sum / count;
  };
  let [best, least] = [guess, misfit(guess)];
  for (let step = 4, turns = 0; step >= 0.125 && turns < 16; turns++) {
    const before = best;
    for (let way = 0; way < 6; way++) {
      const move: [number, number, number] = [...best];
      move[way >> 1]! += way % 2 === 0 ? step : -step;
      const found = misfit(move);
      if (found < least) [best, least] = [move, found];
    }
    if (best === before) step /= 2;
  }
  return best;
}

function isRecoloured(from: Glance, to: Glance): boolean {
  return from.tint.some((mean, plane) => Math.abs(mean - to.tint[plane]!) > 6);
}

export interface Change {
  /** How many blocks a frame has, how many show something else now, and how many a camera move has brought in. */
  blocks: number;
  changed: number;
  revealed: number;
}

export function changeBetween(from: Glance, to: Glance, move = noMove): Change {
  const { cells, width } = to;
  const excess = new Float32Array(Math.ceil(width / blockSide) * Math.ceil(to.height / blockSide));
  let shared = 0;
  const apart = compare(from, to, move, 1);
  const blocksOfCells = blocksIn(to);
  for (let at = 0; at < apart.length; at++) {
    if (apart[at]! >= 0) shared++;
    if (apart[at]! <= noise) continue;
    // A moved edge falls between cells, and never lands exactly on itself.
    const beyond = apart[at]! - noise - (move === noMove ? 0 : steepness(cells, at, width) * 0.35);
    if (beyond > 0) excess[blocksOfCells[at]!]! += beyond;
  }
  const blocks = excess.length;
  // Zooming in reveals no area, but detail.
  const newShare = 1 - shared / cells.length + Math.max(0, (-2 * move[2]) / width);
  return {
    blocks,
    changed: isRecoloured(from, to) ? blocks : excess.filter((sum) => sum >= leastChange).length,
    revealed: newShare * blocks,
  };
}

let lastBlocks = { width: 0, ofCells: new Int32Array(0) };

/** The block that each cell lies in. */
function blocksIn({ cells, width }: Glance): Int32Array {
  if (lastBlocks.width !== width || lastBlocks.ofCells.length !== cells.length) {
    const blockOf = (cell: number) =>
      Math.floor(cell / width / blockSide) * Math.ceil(width / blockSide) +
      Math.floor((cell % width) / blockSide);
    lastBlocks = { width, ofCells: Int32Array.from(cells.keys(), blockOf) };
  }
  return lastBlocks.ofCells;
}

function steepness(cells: Float32Array, at: number, width: number): number {
  const own = cells[at]!;
  const step = (to: number): number => (to >= 0 && to < cells.length ? Math.abs(cells[to]! - own) : 0);
  return Math.max(step(at + 1), step(at - 1), step(at + width), step(at - width));
}

/**
 * Whether a fair part of the frame shows another thing altogether. What has only moved a little keeps its coarse
 * pattern of light and dark.
 */
export function isOtherShot(from: Glance, to: Glance, leastShare = 0.04): boolean {
  const { blocks, changed } = changeBetween(from, to);
  if (changed < blocks * leastShare) return false;
  if (isRecoloured(from, to)) return true;
  const sums = Array.from({ length: blocks }, () => ({ before: 0, after: 0, apart: 0, count: 0 }));
  const blocksOfCells = blocksIn(to);
  for (let at = 0; at < to.cells.length; at++) {
    const after = to.cells[at]!;
    const sum = sums[blocksOfCells[at]!]!;
    sum.before += from.cells[at]!;
    sum.after += after;
    sum.apart += Math.abs(after - from.cells[at]!);
    sum.count++;
  }
  const pairs = sums
    .filter(({ apart, count }) => apart > count * noise)
    .map(({ before, after, count }) => [before / count, after / count] as const);
  const middle = pairs.reduce((sum, [before, after]) => sum + before + after, 0) / (2 * pairs.length);
  const spread = pairs.reduce(
    (sum, [before, after]) => sum + (before - middle) ** 2 + (after - middle) ** 2,
    0,
  );
  // About 1 for unrelated patterns, and 0 for the same.
  return pairs.reduce((sum, [before, after]) => sum + (before - after) ** 2, 0) > spread * 0.3;
}
