import { encodeQuickly } from './quick-jpeg.ts';
import { sharpFrom } from './sharp.ts';
import type { Raster } from './types.ts';

/** `quality` runs from 1 to 100 and applies to JPEG. The same pixels always give the same bytes. */
export async function encodeRaster(raster: Raster, format: 'jpeg' | 'png', quality = 90): Promise<Buffer> {
  if (format === 'png')
    return sharpFrom(raster).png({ compressionLevel: 3, adaptiveFiltering: true }).toBuffer();
  return (
    encodeQuickly(raster, quality) ?? sharpFrom(raster).jpeg({ quality, optimiseCoding: false }).toBuffer()
  );
}
