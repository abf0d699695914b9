import type { Raster } from '../types.ts';

/** Brightness from 0 to 255, a value a pixel. */
export function greyOf({ data }: Raster): Float32Array {
  const grey = new Float32Array(data.length / 3);
  for (let pixel = 0, at = 0; pixel < grey.length; pixel++, at += 3)
    grey[pixel] = 0.299 * data[at]! + 0.587 * data[at + 1]! + 0.114 * data[at + 2]!;
  return grey;
}

/** A square of grey values under a 3 x 3 binomial blur. */
export function soften(grey: Float32Array, side: number): Float32Array {
  // Each pass blurs along rows and transposes.
  const pass = (from: Float32Array): Float32Array => {
    const to = new Float32Array(from.length);
    for (let y = 0, at = 0; y < side; y++) {
      for (let x = 0; x < side; x++, at++) {
        const [left, right] = [from[x > 0 ? at - 1 : at]!, from[x < side - 1 ? at + 1 : at]!];
        to[x * side + y] = (left + 2 * from[at]! + right) / 4;
      }
    }
    return to;
  };
  return pass(pass(grey));
}
