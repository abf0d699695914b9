import type { Box } from '../../../../shared/geometry.ts';
import { fillSums, roundHalfToEven, type GreyPlane } from './grey.ts';
import type { Cascade } from './parse.ts';

/** For each stump: the offset of its grid in the table of sums, and of one cell across and one down. */
function gridOffsets({ cells }: Cascade, stride: number): Int32Array {
  const offsets = new Int32Array(cells.length);
  for (let at = 0; at < cells.length; at += 4) {
    offsets.set([cells[at + 1]! * stride + cells[at]!, cells[at + 2]!, cells[at + 3]! * stride], at);
  }
  return offsets;
}

/** A bit for each of the eight outer cells, clockwise from the top left, set if it is no darker than the middle. */
function patternAt(sums: Int32Array, corner: number, across: number, down: number): number {
  // Letters are the grid's four lines from the top; a number is a column of cells, summed down to that line.
  let at = corner;
  const a0 = (sums[at + across]! - sums[at]!) | 0;
  const a1 = (sums[at + 2 * across]! - sums[at + across]!) | 0;
  const a2 = (sums[at + 3 * across]! - sums[at + 2 * across]!) | 0;
  at += down;
  const b0 = (sums[at + across]! - sums[at]!) | 0;
  const b1 = (sums[at + 2 * across]! - sums[at + across]!) | 0;
  const b2 = (sums[at + 3 * across]! - sums[at + 2 * across]!) | 0;
  at += down;
  const c0 = (sums[at + across]! - sums[at]!) | 0;
  const c1 = (sums[at + 2 * across]! - sums[at + across]!) | 0;
  const c2 = (sums[at + 3 * across]! - sums[at + 2 * across]!) | 0;
  at += down;
  const d0 = (sums[at + across]! - sums[at]!) | 0;
  const d1 = (sums[at + 2 * across]! - sums[at + across]!) | 0;
  const d2 = (sums[at + 3 * across]! - sums[at + 2 * across]!) | 0;
  // Sign bits in place of comparisons, whose outcome the processor cannot predict.
  const justDarker = (c1 - b1 - 1) | 0;
  return (
    (((justDarker - b0 + a0) >> 31) & 128) |
    (((justDarker - b1 + a1) >> 31) & 64) |
    (((justDarker - b2 + a2) >> 31) & 32) |
    (((justDarker - c2 + b2) >> 31) & 16) |
    (((justDarker - d2 + c2) >> 31) & 8) |
    (((justDarker - d1 + c1) >> 31) & 4) |
    (((justDarker - d0 + c0) >> 31) & 2) |
    (((justDarker - c0 + b0) >> 31) & 1)
  );
}

function stagesPassed(
  { stageEnds, stageThresholds, votes }: Cascade,
  offsets: Int32Array,
  sums: Int32Array,
  window: number,
): number {
  for (let stage = 0, stump = 0; stage < stageEnds.length; stage++) {
    let sum = 0;
    for (const end = stageEnds[stage]!; stump < end; stump++) {
      const at = stump << 2;
      sum +=
        votes[(stump << 8) | patternAt(sums, window + offsets[at]!, offsets[at + 1]!, offsets[at + 2]!)]!;
    }
    if (sum < stageThresholds[stage]!) return stage;
  }
  return stageEnds.length;
}

/** Every window that passes the whole cascade, visiting the same windows as OpenCV's `detectMultiScale`. */
export function scan(cascade: Cascade, grey: GreyPlane, minFace: number, scaleFactor: number): Box[] {
  const stride = grey.width + 1;
  const sums = new Int32Array(stride * (grey.height + 1));
  const offsets = gridOffsets(cascade, stride);
  const hits: Box[] = [];
  for (let exactScale = 1; ; exactScale *= scaleFactor) {
    const scale = Math.fround(exactScale);
    const scaled = (length: number) => roundHalfToEven(Math.fround(length * scale));
    const [width, height] = [scaled(cascade.window.width), scaled(cascade.window.height)];
    if (width > grey.width || height > grey.height) return hits;
    if (Math.min(width, height) < minFace) continue;
    const size = { width: roundHalfToEven(grey.width / scale), height: roundHalfToEven(grey.height / scale) };
    fillSums(grey, size, sums, stride);
    const step = scale >= 2 ? 1 : 2;
    for (let y = 0; y <= size.height - cascade.window.height; y += step) {
      for (let x = 0; x <= size.width - cascade.window.width; x += step) {
        const passed = stagesPassed(cascade, offsets, sums, y * stride + x);
        if (passed === cascade.stageEnds.length) hits.push({ x: scaled(x), y: scaled(y), width, height });
        // Next to a window that fails at once there is no face either.
        if (passed === 0) x += step;
      }
    }
  }
}
