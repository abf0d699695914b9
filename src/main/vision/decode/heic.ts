import decode from 'heic-decode';
import { toSrgb, type ColourCodes } from '../pixels/colour.ts';
import type { Raster } from '../types.ts';
import { sharp } from '../sharp.ts';
import { withMajorBrand } from './brand.ts';
import { colourCodesOf } from './colour-codes.ts';
import { convertToSrgb } from './colour-profile.ts';
import type { PictureSource } from './source.ts';
import { flattenOnWhite, wholeSource } from './whole.ts';

const { log } = console;
let decodesRunning = 0;

/** libheif's wrapper reports failures with `console.log`, which would end up among a command's results. */
async function quietly<T>(work: () => Promise<T>): Promise<T> {
  if (decodesRunning++ === 0) console.log = () => undefined;
  try {
    return await work();
  } finally {
    if (--decodesRunning === 0) console.log = log;
  }
}

async function decodeImage(buffer: Uint8Array, index: number, codes?: ColourCodes): Promise<Raster> {
  const images = (await decode.all({ buffer })) as Awaited<ReturnType<typeof decode.all>> & {
    dispose(): void;
  };
  try {
    const image = await (images[index] ?? images[0]!).decode();
    if (!codes) return flattenOnWhite(image.data, image);
    const values = new Uint16Array(image.data).map((byte) => byte * 257);
    return flattenOnWhite(toSrgb(values, 4, codes), image);
  } finally {
    images.dispose();
  }
}

/** Prebuilt sharp reads a HEIC file's header but not its pixels; a WebAssembly build of libheif does those. */
export async function openHeic(bytes: Uint8Array): Promise<PictureSource> {
  const file = withMajorBrand(bytes, 'heic');
  const { width, height, icc, pagePrimary = 0 } = await sharp(file, { limitInputPixels: false }).metadata();
  const codes = colourCodesOf(file, 'heic', icc);
  return wholeSource({ width, height }, async () => {
    const raster = await quietly(() => decodeImage(file, pagePrimary, codes));
    // Phones store Display P3, which looks washed out when it is taken for sRGB.
    return icc && !codes ? convertToSrgb(raster, icc) : raster;
  });
}
