import { crc32, deflateSync } from 'node:zlib';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { colourCodesOf } from '../../src/main/vision/decode/colour-codes.ts';
import { openPicture } from '../../src/main/vision/open-picture.ts';
import { pixelAt } from './made-pictures.ts';

const colours = [
  [200, 40, 40],
  [40, 180, 60],
  [224, 172, 140],
  [128, 128, 128],
];
const long = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer).swap32();
const short = (...values: number[]) => Buffer.from(Uint16Array.from(values).buffer).swap16();
const joined = (...parts: (string | Buffer)[]) => Buffer.concat(parts.map((part) => Buffer.from(part)));

/** One row of 16-bit pixels. */
function pngOf(pixels: number[][], cicp?: number[]): Buffer {
  const chunk = (type: string, body: Buffer) =>
    joined(long(body.length), type, body, long(crc32(joined(type, body))));
  const kind = { 1: 0, 3: 2, 4: 6 }[pixels[0].length];
  return joined(
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', joined(long(pixels.length, 1), Buffer.of(16, kind, 0, 0, 0))),
    cicp ? chunk('cICP', Buffer.of(...cicp, 0, 1)) : '',
    chunk('IDAT', deflateSync(joined('\0', short(...pixels.flat())))),
    chunk('IEND', Buffer.alloc(0)),
  );
}

interface Page {
  pixels: number[][];
  tags?: Record<number, number>;
  child?: Page;
}

function tiffOf(...pages: Page[]): Buffer {
  let body = Buffer.alloc(0);
  const put = (bytes: Buffer) => (body = joined(body, bytes)).length - bytes.length + 8;
  function write({ pixels, tags, child }: Page, next = 0): number {
    const data = { 273: put(short(...pixels.flat())), 279: pixels.length * 6 };
    const all = { 256: pixels.length, 257: 1, 258: 16, 259: 1, 262: 2, 277: 3, ...data, ...tags };
    const rows = Object.entries(child ? { ...all, 330: write(child) } : all);
    const entries = rows.map(([tag, value]) => joined(short(Number(tag), 4), long(1, value)));
    return put(joined(short(rows.length), ...entries, long(next)));
  }
  const first = pages.reduceRight((next, page) => write(page, next), 0);
  return joined('MM\0*', long(first), body);
}

async function read(bytes: Buffer) {
  const picture = await openPicture(bytes);
  const raster = await picture.resized(picture);
  return {
    pixels: Array.from({ length: raster.width }, (_, x) => pixelAt(raster, x, 0)),
    note: picture.note,
  };
}

const worstError = (pixels: number[][]) =>
  Math.max(...colours.flat().map((value, at) => Math.abs(value - pixels.flat()[at])));
const upTo = (white: number) =>
  colours.map((colour) => colour.map((value) => Math.round((value * white) / 255)));

describe('HDR', () => {
  // The encoding side of ITU-R BT.2100, from nits.
  const pq = (nits: number, power = (nits / 1e4) ** 0.15930176) =>
    ((0.8359375 + 18.8515625 * power) / (1 + 18.6875 * power)) ** 78.84375;
  const hlg = (nits: number, scene = (nits / 1000) ** (1 / 1.2)) =>
    scene <= 1 / 12 ? Math.sqrt(3 * scene) : 0.17883277 * Math.log(12 * scene - 0.28466892) + 0.55991073;
  const toBt2020 = [
    [0.6274, 0.3293, 0.0433],
    [0.0691, 0.9195, 0.0114],
    [0.0164, 0.088, 0.8956],
  ];
  const coded = (curve: typeof pq) =>
    colours.map((colour) => {
      const nits = colour.map((value) => 203 * ((value / 255 + 0.055) / 1.055) ** 2.4);
      return toBt2020.map((row) => curve(row.reduce((sum, part, at) => sum + part * nits[at], 0)) * 65_535);
    });

  it.each([
    ['PQ', pq, 16],
    ['HLG', hlg, 18],
  ])('%s comes back as sRGB, and what is transparent as white', async (_, curve, code) => {
    expect(worstError((await read(pngOf(coded(curve), [9, code]))).pixels)).toBeLessThan(2);
    const withAlpha = [...coded(curve).map((pixel) => [...pixel, 65_535]), [0, 0, 0, 0]];
    const { pixels } = await read(pngOf(withAlpha, [9, code]));
    expect([worstError(pixels) < 2, pixels[4]]).toEqual([true, [255, 255, 255]]);
  });

  it('highlights stay apart', async () => {
    const greys = [203, 400, 1000].map((nits) => Array(3).fill(pq(nits) * 65_535));
    expect((await read(pngOf(greys, [9, 16]))).pixels.map(([red]) => red)).toEqual([240, 250, 253]);
  });

  it("in AVIF and HEIC, the primary picture's codes count, and no other's", () => {
    const box = (type: string, ...parts: Buffer[]) =>
      joined(long(8 + joined(...parts).length), type, ...parts);
    const colr = (...codes: number[]) => box('colr', joined('nclx', short(...codes, 9), '\0'));
    const places = box('ipma', long(0, 2), short(1), Buffer.of(1, 0x81), short(2), Buffer.of(1, 0x82));
    const properties = box('iprp', box('ipco', colr(1, 13), colr(9, 16)), places);
    const file = (primary: number) => box('meta', long(0), box('pitm', long(0), short(primary)), properties);
    expect(colourCodesOf(file(1), 'heic')).toBeUndefined();
    expect(colourCodesOf(file(2), 'avif')).toEqual({ primaries: 9, transfer: 16 });
  });

  it('in JPEG XL it is refused, not read dark', async () => {
    const header = Buffer.from('ff0a385b013f0979f488c3010000002000130801', 'hex');
    await expect(openPicture(header)).rejects.toThrow('it is an HDR picture in JPEG XL');
  });
});

describe('16-bit files', () => {
  it.each([10, 12, 14])('that hold %i bits are brightened, with a note unless they say so', async (bits) => {
    const white = 2 ** bits - 1;
    expect(await read(pngOf(upTo(white)))).toEqual({
      pixels: colours,
      note: expect.stringContaining(`${bits}-bit`),
    });
    expect(await read(tiffOf({ pixels: upTo(white), tags: { 281: white } }))).toEqual({ pixels: colours });
  });

  it('that use all their bits, if only in one pixel or by their own word, are left alone', async () => {
    expect(await read(tiffOf({ pixels: upTo(65_535), tags: { 281: 255 } }))).toEqual({ pixels: colours });
    const night = await read(pngOf([...Array(999).fill([2570]), [65_535]]));
    expect([night.pixels[0], night.note]).toEqual([[10, 10, 10], undefined]);
    const stated = await read(tiffOf({ pixels: [[2570, 2570, 2570]], tags: { 281: 65_535 } }));
    expect(stated).toEqual({ pixels: [[10, 10, 10]] });
  });

  it('an AVIF of 10 bits is never brightened', async () => {
    const dark = sharp({ create: { width: 8, height: 8, channels: 3, background: '#101010' } });
    const { pixels, note } = await read(
      await dark.toColourspace('rgb16').avif({ bitdepth: 10, effort: 0 }).toBuffer(),
    );
    expect([Math.abs(pixels[0][0] - 16) <= 2, note]).toEqual([true, undefined]);
  });
});

describe('a thumbnail is never taken for the photo', () => {
  const thumbnail = { pixels: [[0, 0, 0]], tags: { 254: 1 } };
  const photo = { pixels: upTo(65_535) };

  it.each([
    ['DNG', tiffOf({ ...thumbnail, tags: { 254: 1, 50706: 1 } })],
    ['NEF', tiffOf({ ...thumbnail, child: { ...photo, tags: { 262: 32803 } } })],
    ['PEF', tiffOf({ ...photo, tags: { 259: 65535 } })],
    ['CR2', joined('II*\0\x10\0\0\0CR\x02\0')],
    ['ORF', joined('IIRO\x08\0\0\0')],
    ['RAF', joined('FUJIFILMCCD-RAW 0201')],
  ])('%s is refused', (_, bytes) => expect(openPicture(bytes)).rejects.toThrow('it is a camera raw file'));

  it.each([
    ['after its preview', tiffOf(thumbnail, photo)],
    ['below its preview', tiffOf({ ...thumbnail, child: photo })],
    ['on the first of two pages', tiffOf(photo, { pixels: [[0, 0, 0]] })],
  ])('a TIFF with the photo %s gives the photo', async (_, bytes) =>
    expect((await read(bytes)).pixels).toEqual(colours),
  );
});
