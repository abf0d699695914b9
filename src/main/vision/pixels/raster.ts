import type { Size } from '../../../shared/geometry.ts';
import type { Raster } from '../types.ts';

export function blankRaster({ width, height }: Size, grey = 0): Raster {
  const data = new Uint8Array(width * height * 3);
  return { width, height, data: grey === 0 ? data : data.fill(grey) };
}

export function scaleSize({ width, height }: Size, scale: number): Size {
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}
