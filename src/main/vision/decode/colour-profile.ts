import { crc32, deflateSync } from 'node:zlib';
import { rasterFrom, sharp, sharpFrom } from '../sharp.ts';
import type { Raster } from '../types.ts';

/** A PNG's signature and its header chunk. */
const pngHeadLength = 33;

function profileChunk(profile: Uint8Array): Buffer {
  const body = Buffer.concat([Buffer.from('iCCPicc\0\0'), deflateSync(profile)]);
  const chunk = Buffer.alloc(body.length + 8);
  chunk.writeUInt32BE(body.length - 4);
  body.copy(chunk, 4);
  chunk.writeUInt32BE(crc32(body), body.length + 4);
  return chunk;
}

/** sharp takes a source profile only from inside a file, so the pixels pass through an uncompressed PNG. */
export async function convertToSrgb(raster: Raster, profile: Uint8Array): Promise<Raster> {
  const png = await sharpFrom(raster).png({ compressionLevel: 0 }).toBuffer();
  const tagged = Buffer.concat([
    png.subarray(0, pngHeadLength),
    profileChunk(profile),
    png.subarray(pngHeadLength),
  ]);
  return rasterFrom(sharp(tagged, { failOn: 'none' }));
}
