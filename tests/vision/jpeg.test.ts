import fc from 'fast-check';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { readPlainJpeg } from '../../src/main/vision/plain-jpeg.ts';
import { decodeQuickly, encodeQuickly } from '../../src/main/vision/quick-jpeg.ts';
import { blocksPicture } from '../export/drawn-project.ts';

const meanError = (a: Uint8Array, b: Uint8Array) =>
  a.reduce((total, value, at) => total + Math.abs(value - b[at]!), 0) / a.length;

it('takes a JPEG for plain only if nothing in it changes how it looks', async () => {
  const plain = await blocksPicture(1).jpeg({ quality: 75, progressive: true }).toBuffer();
  expect(readPlainJpeg(plain)).toEqual({ width: 160, height: 120, coarseness: expect.closeTo(29, 0) });
  const others = [
    blocksPicture(1).withMetadata({ orientation: 6 }).jpeg(),
    blocksPicture(1).withIccProfile('p3').jpeg(),
    blocksPicture(1).toColourspace('b-w').jpeg(),
    blocksPicture(1).toColourspace('cmyk').jpeg(),
    blocksPicture(1).png(),
  ];
  for (const other of others) expect(readPlainJpeg(await other.toBuffer())).toBeNull();
  expect(readPlainJpeg(plain.subarray(0, -100))).toBeNull();
});

it('decodes and encodes as sharp does, and leaves fine JPEGs to it', async () => {
  const bytes = await blocksPicture(1, 161, 119).jpeg({ quality: 90 }).toBuffer();
  const raster = decodeQuickly(bytes, readPlainJpeg(bytes)!)!;
  expect(meanError(raster.data, await sharp(bytes).raw().toBuffer())).toBeLessThan(1);
  const bySharp = await sharp(raster.data, { raw: { width: 161, height: 119, channels: 3 } })
    .jpeg({ quality: 90 })
    .toBuffer();
  const [ours, theirs] = [sharp(encodeQuickly(raster, 90)!), sharp(bySharp)];
  expect(meanError(await ours.raw().toBuffer(), await theirs.raw().toBuffer())).toBeLessThan(1);

  const fine = await blocksPicture(1).jpeg({ quality: 95 }).toBuffer();
  expect(decodeQuickly(fine, readPlainJpeg(fine)!)).toBeNull();
  expect(encodeQuickly(raster, 95)).toBeNull();
});

it('gives whole pixels or nothing for a damaged header', async () => {
  const bytes = await blocksPicture(1, 32, 24).jpeg({ quality: 75 }).toBuffer();
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(200), fc.nat(255)), { maxLength: 4 }), (changes) => {
      const damaged = Buffer.from(bytes);
      for (const [at, value] of changes) damaged[at] = value;
      const plain = readPlainJpeg(damaged);
      const raster = plain && decodeQuickly(damaged, plain);
      if (raster) expect(raster.data.length).toBe(raster.width * raster.height * 3);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
