// Each step rounds as OpenCV does: a cascade compares sums of pixels, and in flat drawings one level decides.
import type { Size } from '../../../../shared/geometry.ts';
import type { Raster } from '../../types.ts';

export interface GreyPlane extends Size {
  levels: Uint8Array;
}

export function roundHalfToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

/** Grey levels, spread out so that each is about equally common. */
export function equalisedGrey({ data, width, height }: Raster): GreyPlane {
  const levels = new Uint8Array(width * height);
  const counts = new Int32Array(256);
  for (let i = 0, at = 0; i < levels.length; i++, at += 3) {
    const level = (data[at]! * 9798 + data[at + 1]! * 19235 + data[at + 2]! * 3735 + 16384) >> 15;
    levels[i] = level;
    counts[level]!++;
  }
  const darkest = counts.findIndex((count) => count > 0);
  const spread = new Uint8ClampedArray(256);
  for (let level = darkest + 1, below = 0; level < 256; level++) {
    below += counts[level]!;
    spread[level] = (below * 255) / Math.max(1, levels.length - counts[darkest]!);
  }
  for (let i = 0; i < levels.length; i++) levels[i] = spread[levels[i]!]!;
  return { width, height, levels };
}

/** For each output pixel, its place between two source pixels, in 256ths. */
function samplePlaces(from: number, to: number): Int32Array {
  const places = new Int32Array(to);
  for (let i = 0; i < to; i++)
    places[i] = roundHalfToEven(Math.min(from - 1, Math.max(0, ((i + 0.5) * from) / to - 0.5)) * 256);
  return places;
}

/**
 * Resizes bilinearly and writes the result's summed-area table into `sums`, whose rows are `stride` apart and
 * whose first row and column stay zero. Sums may wrap round; the differences between them are still right.
 */
export function fillSums(
  { levels, width, height }: GreyPlane,
  size: Size,
  sums: Int32Array,
  stride: number,
): void {
  const [columns, rows] = [samplePlaces(width, size.width), samplePlaces(height, size.height)];
  for (let y = 0; y < rows.length; y++) {
    const partY = rows[y]! & 255;
    const upper = (rows[y]! >> 8) * width;
    const lower = partY ? upper + width : upper;
    for (let x = 0, rowSum = 0, at = y * stride + 1; x < columns.length; x++, at++) {
      const partX = columns[x]! & 255;
      const left = columns[x]! >> 8;
      const right = (columns[x]! + 255) >> 8;
      const top = levels[upper + left]! * (256 - partX) + levels[upper + right]! * partX;
      const bottom = levels[lower + left]! * (256 - partX) + levels[lower + right]! * partX;
      rowSum += (top * (256 - partY) + bottom * partY + 32768) >> 16;
      sums[at + stride] = (sums[at]! + rowSum) | 0;
    }
  }
}
