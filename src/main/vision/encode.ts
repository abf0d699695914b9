import { sharpFrom } from './sharp.ts';
import type { Raster } from './types.ts';

/** `quality` runs from 1 to 100 and applies to JPEG. The same pixels always give the same bytes. */
export function encodeRaster(raster: Raster, format: 'jpeg' | 'png', quality = 90): Promise<Buffer> {
  const image = sharpFrom(raster);
  if (format === 'png') return image.png({ compressionLevel: 3, adaptiveFiltering: true }).toBuffer();
  return image.jpeg({ quality, optimiseCoding: false }).toBuffer();
}
