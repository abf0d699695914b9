import type { Size } from '../../../shared/geometry.ts';
import { checkPixelCount, maxWholeDecodePixels } from '../limits.ts';
import { blankRaster } from '../pixels/raster.ts';
import type { Raster } from '../types.ts';
import type { PictureSource } from './source.ts';

export function flattenOnWhite(rgba: Uint8Array | Uint8ClampedArray, size: Size): Raster {
  const raster = blankRaster(size);
  const { data } = raster;
  for (let from = 0, to = 0; to < data.length; from += 4) {
    const opacity = rgba[from + 3]! / 255;
    for (let channel = 0; channel < 3; channel++)
      data[to++] = 255.5 - (255 - rgba[from + channel]!) * opacity;
  }
  return raster;
}

/** A source for a format that can only be decoded at full size. */
export function wholeSource({ width, height }: Size, decode: () => Promise<Raster>): PictureSource {
  if (!(width >= 1 && height >= 1)) throw new Error(`its size is given as ${width} x ${height}`);
  checkPixelCount({ width, height }, maxWholeDecodePixels);
  return { width, height, truncated: false, decode };
}
