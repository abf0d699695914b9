import type { Size } from '../../../shared/geometry.ts';

type Read = (count: number) => number;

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

function bitReader(bytes: Buffer): Read {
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

/** The format's numbers come in four forms, each a least value and a count of bits to add to it. */
function readNumber(read: Read, least: number[], bits: number[]): number {
  const form = read(2);
  return least[form]! + read(bits[form]!);
}

function readSize(read: Read): Size {
  const inEighths = read(1);
  const readSide = () => (inEighths ? (read(5) + 1) * 8 : readNumber(read, [1, 1, 1, 1], [9, 13, 18, 30]));
  const height = readSide();
  const ratio = aspectRatios[read(3) - 1];
  return { width: ratio ? Math.floor(height * ratio + 1e-6) : readSide(), height };
}

function skipDepth(read: Read): void {
  const isFloat = read(1);
  readNumber(read, [0, 0, 0, 0], [0, 0, 0, 6]);
  if (isFloat) read(4);
}

/** Reads on from the bit depth to the transfer code. Zero where a profile or a rare field stands in the way. */
function readTransfer(read: Read): number {
  const readChoice = () => readNumber(read, [0, 1, 2, 18], [0, 0, 4, 6]);
  const [alpha, grey, custom] = [0, 1, 2];
  skipDepth(read);
  read(1);
  for (
    let extraChannels = readNumber(read, [0, 1, 2, 1], [0, 0, 4, 12]);
    extraChannels > 0;
    extraChannels--
  ) {
    if (read(1)) continue;
    if (readChoice() !== alpha) return 0;
    skipDepth(read);
    // Its subsampling, its name, and whether it is premultiplied.
    readNumber(read, [0, 0, 0, 0], [0, 0, 0, 3]);
    read(8 * readNumber(read, [0, 0, 16, 48], [0, 4, 5, 10]) + 1);
  }
  read(1);
  const isSrgbOrProfile = read(1) || read(1);
  if (isSrgbOrProfile) return 0;
  const space = readChoice();
  const hasCustomColours = readChoice() === custom || (space !== grey && readChoice() === custom);
  return hasCustomColours || read(1) ? 0 : readChoice();
}

/** The upright size, and a way to read on. */
function readStart(bytes: Uint8Array): { size: Size; transfer: () => number } {
  const read = bitReader(codestreamOf(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)));
  if (read(16) !== 0x0aff) throw new Error('its signature is wrong');
  const { width, height } = readSize(read);
  const isPlain = read(1);
  const hasExtras = !isPlain && read(1);
  return {
    size: hasExtras && read(3) >= 4 ? { width: height, height: width } : { width, height },
    transfer: () => (isPlain || (hasExtras && read(3) > 0) ? 0 : readTransfer(read)),
  };
}

/** From the header, so that a huge picture is refused before it is decoded. */
export const jxlSize = (bytes: Uint8Array): Size => readStart(bytes).size;

export const jxlTransfer = (bytes: Uint8Array): number => readStart(bytes).transfer();
