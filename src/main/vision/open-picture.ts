import { isExpected, reasonOf, UserError } from '../base/errors.ts';
import { withMajorBrand } from './decode/brand.ts';
import { openNative } from './decode/native.ts';
import { PixelCache } from './decode/pixel-cache.ts';
import type { PictureSource } from './decode/source.ts';
import { openTiff } from './decode/tiff.ts';
import { checkByteCount } from './limits.ts';
import { resizeRaster } from './pixels/resample.ts';
import { sniffPictureFormat, whyNotAPicture } from './sniff.ts';
import type { OpenPicture, Raster } from './types.ts';

export interface NotedPicture extends OpenPicture {
  /** What had to be guessed, to follow the file's name. Known once any pixels have been decoded. */
  readonly note?: string;
}

/** Formats that sharp cannot open as they are. Their decoders load when the first such picture comes. */
const otherOpeners: Record<string, (bytes: Uint8Array) => Promise<PictureSource>> = {
  avif: (bytes) => openNative(withMajorBrand(bytes, 'avif'), 'avif'),
  bmp: async (bytes) => (await import('./decode/bmp.ts')).openBmp(bytes),
  heic: async (bytes) => (await import('./decode/heic.ts')).openHeic(bytes),
  jxl: async (bytes) => (await import('./decode/jxl.ts')).openJxl(bytes),
  pnm: async (bytes) => (await import('./decode/netpbm.ts')).openNetpbm(bytes),
  tiff: openTiff,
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

/** Reads the header alone. A `UserError`, now or when pixels are asked for, gives the cause without a file name. */
export async function openPicture(bytes: Uint8Array): Promise<NotedPicture> {
  checkByteCount(bytes.length);
  const format = sniffPictureFormat(bytes);
  if (!format) throw new UserError(whyNotAPicture(bytes));
  return pictureFrom(
    await explained(format, otherOpeners[format]?.(bytes) ?? openNative(bytes, format)),
    format,
  );
}

export function pictureFrom(source: PictureSource, format: string): NotedPicture {
  const pixels = new PixelCache(source);
  let latest: Promise<unknown> = Promise.resolve();
  // One at a time, so that requests made together share a decode.
  const inTurn = (work: () => Promise<Raster>) => {
    const result = explained(format, latest.then(work));
    latest = result.catch(() => undefined);
    return result;
  };
  return {
    width: source.width,
    height: source.height,
    format,
    get truncated() {
      return source.truncated;
    },
    get note() {
      return source.note;
    },
    resized: (size) => inTurn(async () => resizeRaster(await pixels.whole(size), size, 'cubic')),
    crop: (region, size, padding) => inTurn(() => pixels.crop(region, size, padding)),
  };
}
