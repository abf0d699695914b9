import type { Size } from '../../../shared/geometry.ts';

const aspectRatios = [1, 12 / 10, 4 / 3, 3 / 2, 16 / 9, 5 / 4, 2];

/** The bare codestream's start, from a file that may wrap it in boxes. */
function codestreamOf(file: Buffer): Buffer {
  if (file[0] === 0xff) return file;
  for (let at = 0; at + 8 <= file.length;) {
    const isLong = file.readUInt32BE(at) === 1;
    const content = at + (isLong ? 16 : 8);
    const type = file.toString('latin1', at + 4, at + 8);
    if (type === 'jxlc') return file.subarray(content);
    if (type === 'jxlp') return file.subarray(content + 4);
    at += Math.max(8, isLong ? Number(file.readBigUInt64BE(at + 8)) : file.readUInt32BE(at));
  }
  throw new Error('it holds no picture');
}

function bitReader(bytes: Buffer): (count: number) => number {
  let position = 0;
  return (count) => {
    let value = 0;
    for (let bit = 0; bit < count; bit++, position++) {
      const byte = bytes[position >> 3];
      if (byte === undefined) throw new Error('its header is cut short');
      value += ((byte >> (position & 7)) & 1) * 2 ** bit;
    }
    return value;
  };
}

/** The upright size from a JPEG XL header, so that a huge picture is refused before it is decoded. */
export function jxlSize(bytes: Uint8Array): Size {
  const read = bitReader(codestreamOf(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)));
  if (read(16) !== 0x0aff) throw new Error('its signature is wrong');
  const inEighths = read(1);
  const readSide = () => (inEighths ? (read(5) + 1) * 8 : read([9, 13, 18, 30][read(2)]!) + 1);
  const height = readSide();
  const ratio = aspectRatios[read(3) - 1];
  const width = ratio ? Math.floor(height * ratio + 1e-6) : readSide();
  const hasOrientation = !read(1) && read(1);
  return hasOrientation && read(3) >= 4 ? { width: height, height: width } : { width, height };
}
