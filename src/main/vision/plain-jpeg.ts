import type { Size } from '../../shared/geometry.ts';

/** A whole colour JPEG without EXIF, a colour profile or any other note, which every reader sees alike. */
export interface PlainJpeg extends Size {
  /** The mean of the brightness quantisers: 1 at quality 100, 11.5 at 90, 29 at 75. */
  coarseness: number;
}

const markers = { start: 0xffd8, end: 0xffd9, scan: 0xffda, quantisers: 0xffdb };
const frames = [0xffc0, 0xffc1, 0xffc2];
/** JFIF, Huffman tables and the restart interval. */
const harmless = [0xffe0, 0xffc4, 0xffdd];

/** Null for any other file, a damaged one included. */
export function readPlainJpeg(bytes: Buffer): PlainJpeg | null {
  if (bytes.length < 4 || bytes.readUInt16BE(0) !== markers.start) return null;
  if (bytes.readUInt16BE(bytes.length - 2) !== markers.end) return null;
  let size: Size | undefined;
  let coarseness = 0;
  for (let at = 2; at + 4 <= bytes.length;) {
    const [marker, next] = [bytes.readUInt16BE(at), at + 2 + bytes.readUInt16BE(at + 2)];
    const body = bytes.subarray(at + 4, next);
    if (marker === markers.scan) return size ? { ...size, coarseness } : null;
    if (frames.includes(marker)) {
      const [depth, channels] = [body[0], body[5]];
      if (depth !== 8 || channels !== 3) return null;
      size = { height: body.readUInt16BE(1), width: body.readUInt16BE(3) };
    } else if (marker === markers.quantisers) {
      if (body[0] === 0) coarseness = body.subarray(1, 65).reduce((total, step) => total + step, 0) / 64;
    } else if (!harmless.includes(marker)) {
      return null;
    }
    at = next;
  }
  return null;
}
