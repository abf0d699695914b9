import type { Sharp, SharpOptions } from 'sharp';
import { areaOf, type Size } from '../../../shared/geometry.ts';
import { checkPixelCount, maxWholeDecodePixels } from '../limits.ts';
import { toSrgb, type ColourCodes } from '../pixels/colour.ts';
import { rasterFrom, sharp, valuesFrom } from '../sharp.ts';
import type { Raster } from '../types.ts';
import { colourCodesOf } from './colour-codes.ts';
import { isEnough, type PictureSource } from './source.ts';
import { fullWhite, whiteLevel } from './white-level.ts';
import { flattenOnWhite } from './whole.ts';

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

async function convertedRaster(image: Sharp, hasAlpha: boolean, codes: ColourCodes): Promise<Raster> {
  const { values, ...size } = await valuesFrom(image);
  const data = toSrgb(values, hasAlpha ? 4 : 3, codes);
  return hasAlpha ? flattenOnWhite(data, size) : { ...size, data };
}

/** The formats that libvips reads: JPEG, PNG, GIF, WebP, TIFF and AVIF. Of several frames, the first. */
export async function openNative(
  bytes: Uint8Array,
  format: string,
  options: SharpOptions = {},
  statedWhite = 0,
): Promise<PictureSource> {
  const open = (more: SharpOptions) =>
    sharp(bytes, { failOn: 'none', autoOrient: true, limitInputPixels: false, ...options, ...more });
  const { autoOrient: upright, hasAlpha, icc, depth } = await open({}).metadata();
  const codes = colourCodesOf(bytes, format, icc);
  checkPixelCount(upright, codes && maxWholeDecodePixels);
  const isLarge = areaOf(upright) > alwaysWhole[format === 'jpeg' ? 'jpeg' : 'other'];
  // AVIF says how many bits it has; the others only say how many they have room for.
  let white = depth === 'ushort' && format !== 'avif' ? undefined : fullWhite;

  async function rasterOf(image: Sharp): Promise<Raster> {
    if (codes) return convertedRaster(image, hasAlpha, codes);
    if (!white)
      ({ white, note: source.note } = await whiteLevel(() => open({ ignoreIcc: true }), statedWhite));
    if (hasAlpha) image.flatten({ background: 'white' });
    if (white !== fullWhite) image.linear(fullWhite / white);
    return rasterFrom(image.toColourspace('srgb'));
  }

  async function read(choosePart: (image: Sharp) => Sharp): Promise<Raster> {
    const failOn = source.truncated ? 'none' : 'truncated';
    try {
      return await rasterOf(choosePart(open({ failOn, ignoreIcc: codes !== undefined })));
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
