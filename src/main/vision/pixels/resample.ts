import { wholeBox, type Box, type Size } from '../../../shared/geometry.ts';
import type { Raster } from '../types.ts';
import { filterFor, type Kernel } from './filter.ts';

/** The box at exactly this size, anti-aliased. Where the box leaves the raster, the edge repeats. */
export function resampleBox(source: Raster, box: Box, size: Size, kernel: Kernel): Raster {
  const { width, height } = size;
  const across = filterFor(box.x, box.width, width, source.width, kernel);
  const down = filterFor(box.y, box.height, height, source.height, kernel);
  const left = across.starts[0]!;
  const row = new Float32Array((across.starts[width - 1]! + across.taps - left) * 3);
  const output = new Uint8ClampedArray(width * height * 3);
  const { data } = source;
  for (let y = 0, to = 0; y < height; y++) {
    row.fill(0);
    for (let tap = 0; tap < down.taps; tap++) {
      const weight = down.weights[y * down.taps + tap]!;
      if (weight === 0) continue;
      const from = ((down.starts[y]! + tap) * source.width + left) * 3;
      for (let i = 0; i < row.length; i++) row[i]! += weight * data[from + i]!;
    }
    for (let x = 0; x < width; x++) {
      let red = 0,
        green = 0,
        blue = 0;
      for (let tap = 0, from = (across.starts[x]! - left) * 3; tap < across.taps; tap++, from += 3) {
        const weight = across.weights[x * across.taps + tap]!;
        red += weight * row[from]!;
        green += weight * row[from + 1]!;
        blue += weight * row[from + 2]!;
      }
      output[to++] = red;
      output[to++] = green;
      output[to++] = blue;
    }
  }
  return { width, height, data: new Uint8Array(output.buffer) };
}

/** Gives the source itself when it has that size already. */
export function resizeRaster(source: Raster, size: Size, kernel: Kernel = 'linear'): Raster {
  if (source.width === size.width && source.height === size.height) return source;
  return resampleBox(source, wholeBox(source), size, kernel);
}
