import type { Size } from '../../shared/geometry.ts';
import { isExpected, reasonOf, UserError } from '../errors.ts';
import { withMajorBrand } from './decode/brand.ts';
import { openNative } from './decode/native.ts';
import type { PictureSource } from './decode/source.ts';
import { checkByteCount } from './limits.ts';
import { cropRaster } from './pixels/crop.ts';
import { resizeRaster } from './pixels/resample.ts';
import { sniffPictureFormat, whyNotAPicture } from './sniff.ts';
import type { OpenPicture, Raster } from './types.ts';

/** Formats that sharp cannot open as they are. Their decoders load when the first such picture comes. */
const otherOpeners: Record<string, (bytes: Uint8Array) => Promise<PictureSource>> = {
  avif: (bytes) => openNative(withMajorBrand(bytes, 'avif'), 'avif'),
  bmp: async (bytes) => (await import('./decode/bmp.ts')).openBmp(bytes),
  heic: async (bytes) => (await import('./decode/heic.ts')).openHeic(bytes),
  jxl: async (bytes) => (await import('./decode/jxl.ts')).openJxl(bytes),
};

async function explained<T>(format: string, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    if (isExpected(error)) throw error;
    const detail = reasonOf(error).trim().split('\n')[0];
    throw new UserError(`the ${format.toUpperCase()} data is damaged or incomplete (${detail})`, {
      cause: error,
    });
  }
}

/** Keeps the sharpest decode so far, so that detection, embedding and thumbnails share one. */
function sharedDecoder(source: PictureSource, format: string): (wanted: Size) => Promise<Raster> {
  let latest: Promise<Raster | undefined> = Promise.resolve(undefined);
  return (wanted) => {
    const least = {
      width: Math.min(wanted.width, source.width),
      height: Math.min(wanted.height, source.height),
    };
    const next = latest.then((raster) =>
      raster && raster.width >= least.width && raster.height >= least.height
        ? raster
        : explained(format, source.decode(least)),
    );
    latest = next;
    return next;
  };
}

/** Reads the header alone. A `UserError`, now or when pixels are asked for, gives the cause without a file name. */
export async function openPicture(bytes: Uint8Array): Promise<OpenPicture> {
  checkByteCount(bytes.length);
  const format = sniffPictureFormat(bytes);
  if (!format) throw new UserError(whyNotAPicture(bytes));
  const source = await explained(format, otherOpeners[format]?.(bytes) ?? openNative(bytes, format));
  const decoded = sharedDecoder(source, format);
  const { width, height } = source;
  return {
    width,
    height,
    format,
    get truncated() {
      return source.truncated;
    },
    resized: async (size) => resizeRaster(await decoded(size), size, 'cubic'),
    async crop(region, size, padding) {
      const detail = Math.max(size.width / region.width, size.height / region.height);
      const raster = await decoded({ width: width * detail, height: height * detail });
      return cropRaster(raster, source, region, size, padding);
    },
  };
}
