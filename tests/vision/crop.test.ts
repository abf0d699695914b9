import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { alignedRegion } from '../../src/main/vision/embedders/align.ts';
import { openPicture } from '../../src/main/vision/open-picture.ts';
import { cropRaster } from '../../src/main/vision/pixels/crop.ts';
import { rotatePoint, wholeBox } from '../../src/shared/geometry.ts';
import {
  image,
  meanDifference,
  paint,
  pixelAt,
  regionOf,
  speckled,
  storedWithOrientation,
} from './made-pictures.ts';

const source = speckled(60, 40);
const square = (side: number) => ({ width: side, height: side });

describe('a crop', () => {
  it('has the exact pixels at its own size', () => {
    const box = { x: 7, y: 5, width: 21, height: 13 };
    const expected = paint(21, 13, (x, y) => pixelAt(source, x + 7, y + 5) as never);
    expect(cropRaster(source, source, regionOf(box), box, 'black')).toEqual(expected);
    expect(cropRaster(source, source, regionOf({ ...box, x: 7.3, y: 4.8 }), box, 'black')).toEqual(expected);
  });

  it('turns with its angle', () => {
    const turned = cropRaster(
      source,
      source,
      regionOf({ x: 10, y: 10, ...square(8) }, 90),
      square(8),
      'black',
    );
    // Turned clockwise, the crop's top left corner lies at the box's top right.
    expect(turned).toEqual(paint(8, 8, (x, y) => pixelAt(source, 17 - y, 10 + x) as never));
  });

  it.each([
    ['black', [0, 0, 0]],
    ['white', [255, 255, 255]],
    ['edge', pixelAt(source, 59, 0)],
  ] as const)('pads with %s past the edge', (padding, colour) => {
    const crop = cropRaster(source, source, regionOf({ x: 55, y: -5, ...square(10) }), square(10), padding);
    expect(pixelAt(crop, 9, 0)).toEqual(colour);
    expect(pixelAt(crop, 4, 5)).toEqual(pixelAt(source, 59, 0));
  });

  it.each([0, 30])('does not alias when it shrinks at %i degrees', (angle) => {
    const stripes = paint(400, 400, (x) => (x % 2 ? [255, 255, 255] : [0, 0, 0]));
    const { data } = cropRaster(
      stripes,
      stripes,
      regionOf({ x: 80, y: 80, ...square(240) }, angle),
      square(31),
      'edge',
    );
    expect(data.every((level) => Math.abs(level - 128) < 8)).toBe(true);
  });

  it('keeps a flat colour for any region of any picture', () => {
    const side = fc.integer({ min: 1, max: 50 });
    const place = fc.double({ min: -500, max: 500, noNaN: true });
    const length = fc.double({ min: 0.01, max: 5000, noNaN: true });
    const region = fc.record({
      centre: fc.record({ x: place, y: place }),
      width: length,
      height: length,
      angle: fc.oneof(fc.constant(0), place),
    });
    fc.assert(
      fc.property(side, side, side, region, (width, height, out, anyRegion) => {
        const flat = paint(width, height, () => [250, 3, 120]);
        const { data } = cropRaster(flat, flat, anyRegion, square(out), 'edge');
        expect(meanDifference(data, paint(out, out, () => [250, 3, 120]).data)).toBe(0);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it.each([1, 6])(
    'comes from the original of a large photo that was searched small (orientation %i)',
    async (orientation) => {
      const jpeg = await sharp({
        create: {
          width: 2000,
          height: 1600,
          channels: 3,
          background: 'black',
          noise: { type: 'gaussian', mean: 128, sigma: 40 },
        },
      })
        .withMetadata({ orientation })
        .jpeg()
        .toBuffer();
      const picture = await openPicture(jpeg);
      await picture.resized(square(100));
      const whole = await sharp(jpeg, { autoOrient: true }).raw().toBuffer();
      const original = { width: picture.width, height: picture.height, data: whole };
      // Bands serve the first of these, and then a whole decode the rest.
      for (const y of [-10, 0, picture.height - 30, 700]) {
        const region = regionOf({ x: 900, y, ...square(40) });
        expect(await picture.crop(region, square(40), 'white')).toEqual(
          cropRaster(original, original, region, square(40), 'white'),
        );
      }
    },
  );
});

it('a box survives every orientation and format', async () => {
  const between = (min: number, max: number) => fc.integer({ min, max });
  const boxes = fc.record({
    x: between(0, 30),
    y: between(0, 20),
    width: between(6, 30),
    height: between(6, 20),
  });
  const formats = fc.constantFrom('jpeg', 'png', 'webp', 'tiff', 'avif');
  await fc.assert(
    fc.asyncProperty(boxes, between(1, 8), formats, async (box, orientation, format) => {
      const isIn = (x: number, y: number) =>
        x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
      const upright = paint(64, 44, (x, y) => (isIn(x, y) ? [255, 255, 255] : [0, 0, 0]));
      const bytes = await storedWithOrientation(upright, orientation)
        .toFormat(format, { quality: 95, ...(format === 'avif' && { effort: 0 }) })
        .toBuffer();
      const picture = await openPicture(bytes);
      expect(picture).toMatchObject({ format, width: 64, height: 44 });
      expect(meanDifference((await picture.resized(upright)).data, upright.data)).toBeLessThan(2);
      expect(Math.min(...(await picture.crop(regionOf(box), box, 'black')).data)).toBeGreaterThan(200);
    }),
    { seed: 2, numRuns: 120 },
  );
});

it('a picture shrinks as libvips would shrink it', async () => {
  const large = speckled(900, 500);
  const picture = await openPicture(await image(large).png().toBuffer());
  const expected = await image(large).resize(300, 250, { fit: 'fill', kernel: 'cubic' }).raw().toBuffer();
  expect(meanDifference((await picture.resized({ width: 300, height: 250 })).data, expected)).toBeLessThan(1);
});

it('alignment undoes the turn and scale of a face', () => {
  const points = [
    [38.2946, 51.6963],
    [73.5318, 51.5014],
    [56.0252, 71.7366],
    [41.5493, 92.3655],
    [70.7299, 92.2041],
  ] as const;
  const centre = { x: 300, y: 200 };
  const landmarks = points.map(([x, y]) =>
    rotatePoint({ x: 300 + 2 * (x - 55.5), y: 200 + 2 * (y - 55.5) }, centre, 25),
  );
  const near = (value: number) => expect.closeTo(value, 3);
  expect(alignedRegion({ box: wholeBox(square(1)), angle: 0, landmarks })).toEqual({
    centre: { x: near(300), y: near(200) },
    width: near(224),
    height: near(224),
    angle: near(25),
  });
});
