import { globSync, readFileSync, truncateSync } from 'node:fs';
import { basename } from 'node:path';
import { crc32 } from 'node:zlib';
import { encode as encodeBmp } from 'bmp-ts';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { convertToSrgb } from '../../src/main/vision/decode/colour-profile.ts';
import { maxPictureBytes } from '../../src/main/vision/limits.ts';
import { openPicture } from '../../src/main/vision/open-picture.ts';
import { readPicture } from '../../src/main/vision/read-picture.ts';
import { hasSharedData, sharedData, temporaryFolder } from '../support/folders.ts';
import { writeInto } from '../support/pictures.ts';
import { image, meanDifference, paint, pixelAt, speckled } from './made-pictures.ts';

const small = { width: 32, height: 32 };
const decode = async (bytes: Uint8Array) => (await openPicture(bytes)).resized(small);
const flat = (background: string, channels: 3 | 4 = 3) =>
  sharp({ create: { ...small, channels, background } });

describe('what is not a picture is refused with its cause', () => {
  it.each([
    ['', 'the file is empty'],
    ['\ufeff\n<!DOCTYPE html><title>404</title>', 'it is a web page'],
    ['<?xml version="1.0"?><svg></svg>', 'it is an SVG drawing'],
    ['\0\0\0\x18ftypisom\0\0\0\0mp42', 'it is a video'],
    ['PK\x03\x04', 'it is an archive'],
    ['%PDF-1.7', 'it is a PDF'],
    ['BMW is a make of car, not a format.', 'it is text'],
    ['GIF89a', 'the GIF data is damaged'],
  ])('%j', (content, cause) =>
    expect(decode(Buffer.from(content))).rejects.toMatchObject({
      name: 'UserError',
      message: expect.stringContaining(cause),
    }),
  );
});

describe('limits are met from the header alone', () => {
  it('PNG', async () => {
    const png = await flat('red').png().toBuffer();
    for (const at of [16, 20]) png.writeUInt32BE(50_000, at);
    png.writeUInt32BE(crc32(png.subarray(12, 29)), 29);
    await expect(openPicture(png)).rejects.toThrow('too large: 50000 x 50000 pixels');
  });

  it('BMP', async () => {
    const { data } = encodeBmp({ width: 1, height: 1, data: Buffer.alloc(4) });
    for (const at of [18, 22]) data.writeInt32LE(20_000, at);
    await expect(openPicture(data)).rejects.toThrow('too large: 20000 x 20000 pixels');
  });

  it('JPEG XL', async () => {
    // A height of 2^18 in 18 bits, then a ratio of 1:1.
    const header = Buffer.from([0xff, 0x0a, 0xfc, 0xff, 0x3f, 0x01]);
    await expect(openPicture(header)).rejects.toThrow('too large: 262144 x 262144 pixels');
  });

  it('one long side', async () => {
    const strip = await sharp({ create: { width: 100_001, height: 1, channels: 3, background: 'red' } })
      .png()
      .toBuffer();
    await expect(openPicture(strip)).rejects.toThrow('too long: 100001 x 1 pixels');
  });

  it('file size', async () => {
    const file = writeInto(temporaryFolder(), 'huge.jpg', await flat('red').jpeg().toBuffer());
    truncateSync(file, maxPictureBytes + 1);
    await expect(readPicture(file)).rejects.toThrow('too large: 401 MB');
  });
});

describe('colours', () => {
  it.each([
    ['grey with alpha', () => flat('#00000080', 4).toColourspace('b-w').png(), [127, 127, 127]],
    ['16-bit with alpha', () => flat('#ff000080', 4).toColourspace('rgb16').png(), [255, 127, 127]],
    ['16-bit grey', () => flat('#404040').toColourspace('grey16').png(), [64, 64, 64]],
    ['transparent GIF', () => flat('#00000000', 4).gif(), [255, 255, 255]],
    ['Display P3', () => flat('#d04020').withIccProfile('p3').png(), [208, 64, 32]],
    [
      '16-bit with a profile',
      () => flat('#d04020').toColourspace('rgb16').withIccProfile('srgb').png(),
      [208, 64, 32],
    ],
  ] as const)('%s', async (_, make, colour) => {
    const seen = pixelAt(await decode(await make().toBuffer()), 9, 9);
    expect(meanDifference(Uint8Array.from(seen), Uint8Array.from(colour))).toBeLessThan(4);
  });

  it('CMYK, as nearly as the trip through inks allows', async () => {
    const seen = await decode(await flat('#a06040').withIccProfile('cmyk').jpeg({ quality: 100 }).toBuffer());
    expect(meanDifference(seen.data, paint(32, 32, () => [160, 96, 64]).data)).toBeLessThan(12);
  });

  it('a profile that comes apart from the pixels, as in HEIC, is applied', async () => {
    const tagged = await flat('#d04020').withIccProfile('p3').png().toBuffer();
    const data = await sharp(tagged, { ignoreIcc: true }).raw().toBuffer();
    const converted = await convertToSrgb({ ...small, data }, (await sharp(tagged).metadata()).icc!);
    const original = paint(32, 32, () => [208, 64, 32]).data;
    expect(meanDifference(data, original)).toBeGreaterThan(8);
    expect(meanDifference(converted.data, original)).toBeLessThan(2);
  });
});

it('a truncated JPEG is used as far as it decodes, and flagged', async () => {
  const jpeg = await image(speckled(200, 200)).jpeg().toBuffer();
  const [whole, cut] = [await openPicture(jpeg), await openPicture(jpeg.subarray(0, jpeg.length / 2))];
  const topOf = async (picture: typeof whole) =>
    (await picture.resized(picture)).data.subarray(0, 200 * 3 * 60);
  expect(meanDifference(await topOf(cut), await topOf(whole))).toBe(0);
  expect([whole.truncated, cut.truncated]).toEqual([false, true]);
});

describe.skipIf(!hasSharedData)('the shared collection of formats', () => {
  const all = hasSharedData
    ? globSync(sharedData('formats/*/*')).filter((file) => !/LICENSE|README/.test(file))
    : [];
  const shrunk = (name: string) => decode(readFileSync(all.find((file) => basename(file) === name)!));

  it('all decodes, at the size that its header gave', async () => {
    expect(all).toHaveLength(64);
    for (const file of all) {
      const picture = await readPicture(file);
      expect(await picture.resized(small), file).toMatchObject(small);
      expect(picture.truncated, file).toBe(false);
    }
    expect(await readPicture(sharedData('formats/heif/arrow.heic'))).toMatchObject({
      width: 3024,
      height: 4032,
    });
    expect(await readPicture(sharedData('formats/jxl/bench_oriented_brg.jxl'))).toMatchObject({
      width: 606,
      height: 500,
    });
  });

  it.each([
    ['Landscape_1.jpg', /^Landscape/],
    ['hopper.png', /^hopper(?!_g)/],
    ['rot0mir0.avif', /^rot1/],
    ['iss634.gif', /^iss634/],
    ['pil_sample_cmyk.jpg', /cmyk/],
  ])('copies of %s look like it', async (original, copies) => {
    const expected = await shrunk(original);
    for (const name of all.map((file) => basename(file)).filter((name) => copies.test(name))) {
      expect(meanDifference((await shrunk(name)).data, expected.data), name).toBeLessThan(6);
    }
  });
});
