import { createRequire } from 'node:module';
import type { Sharp, SharpOptions } from 'sharp';
import type { Size } from '../../shared/geometry.ts';
import type { Raster } from './types.ts';

type Library = typeof import('sharp').default;
let library: Library | undefined;

/** Loads libvips at first use, so that a process which only hands tasks to workers never does. */
export function loadSharp(): Library {
  if (!library) {
    library = createRequire(import.meta.url)('sharp') as Library;
    // There is a worker for each core, and each picture is read once.
    library.concurrency(1);
    library.cache(false);
  }
  return library;
}

export function sharp(input: Uint8Array, options?: SharpOptions): Sharp {
  return loadSharp()(input, options);
}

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

/** Colour pixels at 16 bits a channel. */
export async function valuesFrom(image: Sharp): Promise<Size & { values: Uint16Array }> {
  const deep = image.toColourspace('rgb16').raw({ depth: 'ushort' });
  const { data, info } = await deep.toBuffer({ resolveWithObject: true });
  return {
    values: new Uint16Array(data.buffer, data.byteOffset, data.length / 2),
    width: info.width,
    height: info.height,
  };
}
