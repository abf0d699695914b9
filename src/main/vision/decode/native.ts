import type { Sharp } from 'sharp';
import { areaOf, type Size } from '../../../shared/geometry.ts';
import { checkPixelCount } from '../limits.ts';
import { rasterFrom, sharp } from '../sharp.ts';
import type { Raster } from '../types.ts';
import { isEnough, type PictureSource } from './source.ts';

/**
 * Up to this many pixels, one full decode is cheaper than a small one and the risk of a second. Only JPEG
 * decodes faster when small; other formats are reduced to save memory.
 */
const alwaysWhole = { jpeg: 2_500_000, other: 30_000_000 };

/** sharp lets libjpeg decode at 1/8, 1/4 or 1/2 of the size only from these reductions on. */
const reductions = [9, 5, 3];

function reducedSize({ width, height }: Size, least: Size): Size | undefined {
  return reductions
    .map((by) => ({ width: Math.floor(width / by), height: Math.floor(height / by) }))
    .find((size) => areaOf(size) > 0 && isEnough(size, least));
}

/** The formats that libvips reads: JPEG, PNG, GIF, WebP, TIFF and AVIF. Of several frames, the first. */
export async function openNative(bytes: Uint8Array, format: string): Promise<PictureSource> {
  const open = (failOn: 'truncated' | 'none') =>
    sharp(bytes, { failOn, autoOrient: true, limitInputPixels: false });
  const { autoOrient: upright, hasAlpha } = await open('none').metadata();
  checkPixelCount(upright);
  const isLarge = areaOf(upright) > alwaysWhole[format === 'jpeg' ? 'jpeg' : 'other'];

  async function read(choosePart: (image: Sharp) => Sharp): Promise<Raster> {
    const image = open(source.truncated ? 'none' : 'truncated');
    if (hasAlpha) image.flatten({ background: 'white' });
    try {
      return await rasterFrom(choosePart(image).toColourspace('srgb'));
    } catch (error) {
      if (format !== 'jpeg' || source.truncated) throw error;
      source.truncated = true;
      return read(choosePart);
    }
  }

  const source: PictureSource = {
    width: upright.width,
    height: upright.height,
    truncated: false,
    decode(least) {
      const size = isLarge ? reducedSize(upright, least) : undefined;
      return read((image) => (size ? image.resize({ ...size, fit: 'fill', kernel: 'linear' }) : image));
    },
  };
  if (isLarge)
    source.decodeRows = (rows) => read((image) => image.extract({ ...rows, left: 0, width: upright.width }));
  return source;
}
