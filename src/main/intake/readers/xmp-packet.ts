import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { inflateSync } from 'node:zlib';

/** Writers put metadata at one end of a file: EXIF, which comes before it, is at most 64 KB. */
const reach = 128 * 1024;
const room = Buffer.allocUnsafe(reach);

const pngKeyword = 'XML:com.adobe.xmp\0';

/** A PNG may hold its XMP compressed, after a few flags and empty fields. */
function inflated(bytes: Buffer): Buffer | null {
  const keyword = bytes.indexOf(pngKeyword);
  if (keyword < 0) return null;
  const text = bytes.subarray(keyword + pngKeyword.length);
  try {
    return inflateSync(text.subarray(text.findIndex((byte) => byte > 1)), { maxOutputLength: 2 ** 22 });
  } catch {
    return null;
  }
}

function packetIn(stored: Buffer): Buffer | null {
  const bytes = inflated(stored) ?? stored;
  const regions = bytes.indexOf(':Regions');
  if (regions < 0) return null;
  const closing = '</rdf:RDF>';
  const [start, end] = [bytes.lastIndexOf('<rdf:RDF', regions), bytes.indexOf(closing, regions)];
  return start < 0 || end < 0 ? null : Buffer.from(bytes.subarray(start, end + closing.length));
}

/** The XMP inside a picture of any format, if it marks regions. */
export function regionsPacketOf(file: string): Buffer | null {
  const descriptor = openSync(file, 'r');
  try {
    const readAt = (position: number): Buffer =>
      room.subarray(0, readSync(descriptor, room, 0, reach, position));
    const head = readAt(0);
    const hasTail = head.length === reach && head.readUInt16BE() !== 0xffd8;
    return packetIn(head) ?? (hasTail ? packetIn(readAt(fstatSync(descriptor).size - reach)) : null);
  } finally {
    closeSync(descriptor);
  }
}
