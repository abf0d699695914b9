import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import decode, { init } from '@jsquash/jxl/decode.js';
import { UserError } from '../../base/errors.ts';
import { isHdr } from '../pixels/colour.ts';
import { jxlSize, jxlTransfer } from './jxl-size.ts';
import type { PictureSource } from './source.ts';
import { flattenOnWhite, wholeSource } from './whole.ts';

const wasmFile = createRequire(import.meta.url).resolve('@jsquash/jxl/codec/dec/jxl_dec.wasm');
let decoder: Promise<unknown> | undefined;

async function startDecoder(): Promise<unknown> {
  const quiet = () => undefined;
  return init({
    wasmBinary: Uint8Array.from(await readFile(wasmFile)).buffer,
    print: quiet,
    printErr: quiet,
  });
}

export async function openJxl(bytes: Uint8Array): Promise<PictureSource> {
  // The decoder gives 8 bits with the brightest light as white, which leaves too few for the picture.
  if (isHdr({ transfer: jxlTransfer(bytes) }))
    throw new UserError('it is an HDR picture in JPEG XL; save it as AVIF, PNG or JPEG first');
  return wholeSource(jxlSize(bytes), async () => {
    try {
      await (decoder ??= startDecoder());
      const image = await decode(new Uint8Array(bytes).buffer);
      return flattenOnWhite(image.data, image);
    } catch (error) {
      // A decoder that has failed may have lost its memory, so the next picture gets a new one.
      decoder = undefined;
      throw error;
    }
  });
}
