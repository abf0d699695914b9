// Reads a TIFF's directories, to find the picture itself among its previews.
import type { SharpOptions } from 'sharp';
import { UserError } from '../../base/errors.ts';
import { rawPhotoCause } from '../sniff.ts';
import { openNative } from './native.ts';
import type { PictureSource } from './source.ts';

const tags = {
  kind: 254,
  compression: 259,
  photometric: 262,
  maxValue: 281,
  children: 330,
  dngVersion: 50706,
};
/** A colour filter array, and linear raw. */
const sensorPhotometrics = [32803, 34892];
/** Sony's, Epson's, Samsung's two, Nikon's, Kodak's and Pentax's. */
const sensorCompressions = [32767, 32769, 32770, 32772, 34713, 65000, 65535];
/** Bytes a value, by the number of each type of whole number. */
const valueLengths: Record<number, number> = { 1: 1, 3: 2, 4: 4, 13: 4, 16: 8, 18: 8 };
/** Of pages, of a tag's values and of a directory's tags: more are not needed, and may be a loop. */
const most = { pages: 16, values: 16, tags: 1000 };

type Directory = Map<number, number[]>;

/** The first pages and their sub-pictures, each with the options that make sharp read it. */
function picturesIn(file: Buffer): { directory: Directory; options: SharpOptions }[] {
  const isLittle = file[0] === 0x49;
  const read = (at: number, length: number): number => {
    const digits = [...file.subarray(at, at + length)];
    return (isLittle ? digits.reverse() : digits).reduce((value, digit) => value * 256 + digit, 0);
  };
  const [word, countLength] = read(2, 2) === 43 ? [8, 8] : [4, 2];
  const entryAt = (start: number, index: number) => start + countLength + index * (4 + 2 * word);

  function directoryAt(start: number): Directory {
    const directory: Directory = new Map();
    for (let index = 0; index < Math.min(read(start, countLength), most.tags); index++) {
      const at = entryAt(start, index);
      const [length = 0, count] = [valueLengths[read(at + 2, 2)], read(at + 4, word)];
      const from = length * count > word ? read(at + 4 + word, word) : at + 4 + word;
      const valueAt = (_: unknown, place: number) => read(from + place * length, length);
      directory.set(read(at, 2), Array.from({ length: Math.min(count, most.values) }, valueAt));
    }
    return directory;
  }

  const pictures = [];
  for (let page = 0, start = read(word, word); start > 0 && page < most.pages; page++) {
    const directory = directoryAt(start);
    pictures.push({ directory, options: { page } });
    for (const [subifd, child] of (directory.get(tags.children) ?? []).entries())
      pictures.push({ directory: directoryAt(child), options: { page, tiff: { subifd } } });
    start = read(entryAt(start, read(start, countLength)), word);
  }
  return pictures;
}

const valueOf = (directory: Directory | undefined, tag: number): number => directory?.get(tag)?.[0] ?? 0;

function isFromSensor(directory: Directory): boolean {
  return (
    directory.has(tags.dngVersion) ||
    sensorPhotometrics.includes(valueOf(directory, tags.photometric)) ||
    sensorCompressions.includes(valueOf(directory, tags.compression))
  );
}

/** Most camera raw files are TIFFs that begin with a thumbnail, which must never pass for the photo. */
export async function openTiff(bytes: Uint8Array): Promise<PictureSource> {
  const pictures = picturesIn(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  if (pictures.some(({ directory }) => isFromSensor(directory))) throw new UserError(rawPhotoCause);
  const isPreview = (directory: Directory) => (valueOf(directory, tags.kind) & 1) === 1;
  const main = pictures.find(({ directory }) => !isPreview(directory)) ?? pictures[0];
  return openNative(bytes, 'tiff', main?.options, valueOf(main?.directory, tags.maxValue));
}
