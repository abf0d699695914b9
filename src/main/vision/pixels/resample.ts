import { wholeBox, type Box, type Size } from '../../../shared/geometry.ts';
import type { Raster } from '../types.ts';
import { filterFor, type Kernel } from './filter.ts';
import { blankRaster } from './raster.ts';
import { Scratch } from './scratch.ts';
import { simd } from './simd.ts';

/** The source is worked through in bands of about this many bytes, which stay in the processor's cache. */
const bandLength = 400_000;

/** The box at exactly this size, anti-aliased. Where the box leaves the raster, the edge repeats. */
export function resampleBox(source: Raster, box: Box, size: Size, kernel: Kernel): Raster {
  const across = filterFor(box.x, box.width, size.width, source.width, kernel);
  const down = filterFor(box.y, box.height, size.height, source.height, kernel);
  const left = across.starts[0]!;
  const band = { x: left, y: 0, width: across.starts.at(-1)! + across.taps - left, height: 0 };
  const stride = band.width * 3;
  const bandRows = Math.max(2 * down.taps, Math.floor(bandLength / stride));
  const bottom = down.starts.at(-1)! + down.taps;

  const output = blankRaster(size);
  const scratch = new Scratch();
  const starts = scratch.put(across.starts.map((start) => start - left));
  const [acrossWeights, downWeights] = [scratch.put(across.weights), scratch.put(down.weights)];
  const [row, result] = [scratch.reserve(stride * 4), scratch.reserve(output.data.length)];
  const pixels = scratch.reserve(Math.min(bandRows, source.height) * stride);
  down.starts.forEach((top, y) => {
    if (top + down.taps > band.y + band.height) {
      scratch.copyIn(
        source,
        Object.assign(band, { y: top, height: Math.min(bandRows, bottom - top) }),
        pixels,
      );
    }
    simd().blendRows(
      pixels + (top - band.y) * stride,
      stride,
      downWeights + y * down.taps * 4,
      down.taps,
      row,
    );
    simd().blendColumns(row, starts, acrossWeights, across.taps, size.width, result + y * size.width * 3);
  });
  scratch.copyOut(result, output.data);
  return output;
}

/** Gives the source itself when it has that size already. */
export function resizeRaster(source: Raster, size: Size, kernel: Kernel = 'linear'): Raster {
  if (source.width === size.width && source.height === size.height) return source;
  return resampleBox(source, wholeBox(source), size, kernel);
}
