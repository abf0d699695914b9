import type { Size } from '../../../shared/geometry.ts';
import type { Raster } from '../types.ts';

export function blankRaster({ width, height }: Size, grey = 0): Raster {
  const data = new Uint8Array(width * height * 3);
  return { width, height, data: grey === 0 ? data : data.fill(grey) };
}

/** The raster in the top left corner of a larger, grey one. */
export function padRaster(raster: Raster, size: Size, grey: number): Raster {
  const padded = blankRaster(size, grey);
  const rowLength = raster.width * 3;
  for (let y = 0; y < raster.height; y++) {
    padded.data.set(raster.data.subarray(y * rowLength, (y + 1) * rowLength), y * size.width * 3);
  }
  return padded;
}

export function scaleSize({ width, height }: Size, scale: number): Size {
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}
