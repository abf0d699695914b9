import type { Size } from '../../../shared/geometry.ts';
import { checkPixelCount } from '../limits.ts';
import { rasterFrom, sharp } from '../sharp.ts';
import type { PictureSource } from './source.ts';

/** Up to this many pixels, one full decode is cheaper than a small one and the risk of a second. */
const alwaysWhole = { jpeg: 2_500_000, other: 30_000_000 };

/** sharp lets libjpeg skip 1/2, 3/4 or 7/8 of each side only from these reductions on. */
const reductions = [9, 5, 3];

function decodeSize(original: Size, least: Size, format: string): Size | undefined {
  if (original.width * original.height <= alwaysWhole[format === 'jpeg' ? 'jpeg' : 'other']) return undefined;
  return reductions
    .map((by) => ({ width: Math.floor(original.width / by), height: Math.floor(original.height / by) }))
    .find(({ width, height }) => width >= least.width && height >= least.height);
}

/** The formats that libvips reads: JPEG, PNG, GIF, WebP, TIFF and AVIF. Of several frames, the first. */
export async function openNative(bytes: Uint8Array, format: string): Promise<PictureSource> {
  const open = (failOn: 'truncated' | 'none') =>
    sharp(bytes, { failOn, autoOrient: true, limitInputPixels: false });
  const { autoOrient: upright, hasAlpha } = await open('none').metadata();
  checkPixelCount(upright);

  const read = (size: Size | undefined) => {
    const image = open(source.truncated ? 'none' : 'truncated');
    if (hasAlpha) image.flatten({ background: 'white' });
    if (size) image.resize({ ...size, fit: 'fill', kernel: 'linear' });
    return rasterFrom(image.toColourspace('srgb'));
  };
  const source: PictureSource = {
    width: upright.width,
    height: upright.height,
    truncated: false,
    async decode(least) {
      const size = decodeSize(upright, least, format);
      try {
        return await read(size);
      } catch (error) {
        if (format !== 'jpeg' || source.truncated) throw error;
        source.truncated = true;
        return read(size);
      }
    },
  };
  return source;
}
