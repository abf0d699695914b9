// Finds the colour codes in a still picture's header. sharp reads ICC profiles, but passes over these.
import { differsFromSrgb, isHdr, type ColourCodes } from '../pixels/colour.ts';

function pngCodes(file: Buffer): ColourCodes | undefined {
  for (let at = 8; at + 10 <= file.length; at += file.readUInt32BE(at) + 12) {
    const type = file.toString('latin1', at + 4, at + 8);
    if (type === 'cICP') return { primaries: file[at + 8]!, transfer: file[at + 9]! };
    if (type === 'IDAT') break;
  }
  return undefined;
}

function* boxesIn(bytes: Buffer): Generator<{ type: string; content: Buffer }> {
  for (let at = 0; at + 8 <= bytes.length;) {
    const isLong = bytes.readUInt32BE(at) === 1;
    const length = isLong ? Number(bytes.readBigUInt64BE(at + 8)) : bytes.readUInt32BE(at) || bytes.length;
    const content = bytes.subarray(at + (isLong ? 16 : 8), at + length);
    yield { type: bytes.toString('latin1', at + 4, at + 8), content };
    at += length;
  }
}

function box(bytes: Buffer, wanted: string): Buffer {
  return boxesIn(bytes).find(({ type }) => type === wanted)?.content ?? Buffer.alloc(0);
}

/** The places, from 1, of an item's properties in the file's list of them. */
function propertyPlaces(associations: Buffer, item: number): number[] {
  const [idLength, placeLength] = [associations[0] === 0 ? 2 : 4, associations[3]! & 1 ? 2 : 1];
  for (let at = 8; at < associations.length;) {
    const [first, count] = [at + idLength + 1, associations.readUInt8(at + idLength)];
    // The top bit of a place says whether the property is essential.
    const placeAt = (_: unknown, index: number) =>
      associations.readUIntBE(first + index * placeLength, placeLength) % 2 ** (8 * placeLength - 1);
    if (associations.readUIntBE(at, idLength) === item) return Array.from({ length: count }, placeAt);
    at = first + count * placeLength;
  }
  return [];
}

/** Those of the primary picture: a phone stores an HDR rendering, with other codes, beside an ordinary one. */
function heifCodes(file: Buffer): ColourCodes | undefined {
  const meta = box(file, 'meta').subarray(4);
  const [primary, properties] = [box(meta, 'pitm'), box(meta, 'iprp')];
  if (primary.length < 6) return undefined;
  const places = propertyPlaces(box(properties, 'ipma'), primary.readUIntBE(4, primary[0] === 0 ? 2 : 4));
  const colours = [...boxesIn(box(properties, 'ipco'))]
    .map((property, index) => ({ ...property, isOwn: places.includes(index + 1) }))
    .filter(({ type }) => type === 'colr');
  // A picture made of tiles may leave the one description to them.
  const codes = colours.find(
    ({ content, isOwn }) => (isOwn || colours.length === 1) && content.toString('latin1', 0, 4) === 'nclx',
  )?.content;
  return codes && { primaries: codes.readUInt16BE(4), transfer: codes.readUInt16BE(6) };
}

function profileCodes(profile: Buffer): ColourCodes | undefined {
  const at = profile.indexOf('cicp\0\0\0\0', 128, 'latin1');
  return at < 0 ? undefined : { primaries: profile[at + 8] ?? 0, transfer: profile[at + 9] ?? 0 };
}

const readers: Record<string, typeof pngCodes> = { png: pngCodes, avif: heifCodes, heic: heifCodes };

/** Undefined where the picture is sRGB, or its profile says all. No profile can describe HDR. */
export function colourCodesOf(bytes: Uint8Array, format: string, profile?: Buffer): ColourCodes | undefined {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return [readers[format]?.(file), profile && profileCodes(profile)].find(
    (codes) => codes && (profile ? isHdr(codes) : differsFromSrgb(codes)),
  );
}
