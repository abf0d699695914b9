import { createRequire } from 'node:module';
import type { Sharp } from 'sharp';
import type { Raster } from './types.ts';

export const sharp: typeof import('sharp').default = createRequire(import.meta.url)('sharp');

// There is a worker for each core, and each picture is read once.
sharp.concurrency(1);
sharp.cache(false);

export function sharpFrom({ data, width, height }: Raster, channels: 3 | 4 = 3): Sharp {
  return sharp(data, { raw: { width, height, channels }, limitInputPixels: false });
}

export async function rasterFrom(image: Sharp): Promise<Raster> {
  const { data, info } = await image.raw().toBuffer({ resolveWithObject: true });
  // A plain view keeps the pixel loops to one kind of array, which V8 compiles best.
  return {
    data: new Uint8Array(data.buffer, data.byteOffset, data.length),
    width: info.width,
    height: info.height,
  };
}
