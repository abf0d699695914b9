// On small pictures, most of sharp's time goes into setting up a pipeline, so these call libjpeg-turbo directly.
// The binding always uses the fast DCT, which loses detail above quality 90. There, and on systems that it has no
// build for, they return null and sharp does the work.
import { createRequire } from 'node:module';
import type { Raster } from './types.ts';
import type { PlainJpeg } from './plain-jpeg.ts';

type Turbo = typeof import('@julusian/jpeg-turbo');

export const highestQuickQuality = 90;
const leastCoarseness = 11;
/** Beyond this, sharp is quicker, because it can shrink a picture while decoding it. */
const mostPixels = 2_500_000;

let loaded: Turbo | null | undefined;

function library(): Turbo | null {
  try {
    if (loaded === undefined) loaded = createRequire(import.meta.url)('@julusian/jpeg-turbo') as Turbo;
  } catch {
    loaded = null;
  }
  return loaded;
}

export function decodeQuickly(bytes: Buffer, { width, height, coarseness }: PlainJpeg): Raster | null {
  const turbo = coarseness >= leastCoarseness && width * height <= mostPixels ? library() : null;
  if (!turbo) return null;
  try {
    const { data } = turbo.decompressSync(bytes, { format: turbo.FORMAT_RGB });
    return { data: new Uint8Array(data.buffer, data.byteOffset, data.length), width, height };
  } catch {
    // sharp makes what it can of a damaged file, or says what is wrong with it.
    return null;
  }
}

export function encodeQuickly({ data, width, height }: Raster, quality: number): Buffer | null {
  const turbo = quality <= highestQuickQuality ? library() : null;
  if (!turbo) return null;
  const pixels = Buffer.from(data.buffer, data.byteOffset, data.length);
  return turbo.compressSync(pixels, {
    format: turbo.FORMAT_RGB,
    subsampling: turbo.SAMP_420,
    width,
    height,
    quality,
  });
}
