import type { Box } from '../../../../shared/geometry.ts';
import { loopsIn, Scratch } from '../../pixels/scratch.ts';
import { fillSums, roundHalfToEven, type GreyPlane } from './grey.ts';
import type { Cascade } from './parse.ts';

const { stagesPassed } = loopsIn<'stagesPassed'>(new URL('stages.wat', import.meta.url))();

/** For each stump, in bytes: where its grid begins in the table of sums, one cell across, and one down. */
function gridOffsets({ cells }: Cascade, stride: number): Int32Array {
  const offsets = new Int32Array(cells.length);
  for (let at = 0; at < cells.length; at += 4) {
    offsets.set([cells[at + 1]! * stride + cells[at]!, cells[at + 2]!, cells[at + 3]! * stride], at);
  }
  return offsets.map((offset) => offset * 4);
}

/** Every window that passes the whole cascade, visiting the same windows as OpenCV's `detectMultiScale`. */
export function scan(cascade: Cascade, grey: GreyPlane, minFace: number, scaleFactor: number): Box[] {
  const stride = grey.width + 1;
  const scratch = new Scratch();
  const [grids, votes] = [scratch.put(gridOffsets(cascade, stride)), scratch.put(cascade.votes)];
  const [ends, thresholds] = [scratch.put(cascade.stageEnds), scratch.put(cascade.stageThresholds)];
  const sums = scratch.zeros(stride * (grey.height + 1));
  const [firstWindow, stageCount] = [sums.byteOffset, cascade.stageEnds.length];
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
        const passed = stagesPassed(
          firstWindow + (y * stride + x) * 4,
          grids,
          votes,
          ends,
          thresholds,
          stageCount,
        );
        if (passed === stageCount) hits.push({ x: scaled(x), y: scaled(y), width, height });
        // Next to a window that fails at once there is no face either.
        if (passed === 0) x += step;
      }
    }
  }
}
