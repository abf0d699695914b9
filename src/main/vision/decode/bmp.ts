import { decode } from 'bmp-ts';
import type { PictureSource } from './source.ts';
import { flattenOnWhite, wholeSource } from './whole.ts';

export async function openBmp(bytes: Uint8Array): Promise<PictureSource> {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (file.readUInt32LE(14) < 40) throw new Error('the OS/2 form of BMP is not supported');
  // A negative height means that the top row comes first.
  const size = { width: file.readInt32LE(18), height: Math.abs(file.readInt32LE(22)) };
  return wholeSource(size, async () => {
    if (file.readUInt32LE(46) * 4 > file.length) throw new Error('its palette is longer than the file');
    const { data } = decode(file, { toRGBA: true });
    // Most BMP files have no alpha, and leave that byte zero everywhere.
    if (!data.some((byte, at) => at % 4 === 3 && byte > 0)) {
      for (let at = 3; at < data.length; at += 4) data[at] = 255;
    }
    return flattenOnWhite(data, size);
  });
}
