import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { singleShotDetector } from '../../src/main/vision/detectors/single-shot.ts';
import { tilesOver } from '../../src/main/vision/detectors/tiles.ts';
import { shapeOf } from '../../src/main/vision/detectors/turns.ts';
import { defaultModels, loadDetector } from '../../src/main/vision/models/registry.ts';
import { openPicture } from '../../src/main/vision/open-picture.ts';
import { blankRaster } from '../../src/main/vision/pixels/raster.ts';
import { angleBetween, centreOf, overlapArea } from '../../src/shared/geometry.ts';
import { hasSharedData, sharedData } from '../support/folders.ts';

it('tiles cover an area, and any square as large as the overlap lies whole in one', () => {
  const tiles = tilesOver({ width: 900, height: 2500 }, { width: 640, height: 640 }, 160);
  for (let y = 0; y <= 2340; y += 20) {
    for (let x = 0; x <= 740; x += 20) {
      const square = { x, y, width: 160, height: 160 };
      expect(tiles.some((tile) => overlapArea(tile, square) === 160 ** 2)).toBe(true);
    }
  }
});

describe('the number of looks', () => {
  async function looksAt(width, height, seen, effort?) {
    let looks = 0;
    const detector = singleShotDetector({
      frame: { width: 512, height: 512 },
      fixed: false,
      maxUpscale: 1,
      padding: 0,
      threshold: 0.5,
      nmsIou: 0.3,
      seesTurnedFaces: true,
      find: () => (looks++, Promise.resolve(seen)),
    });
    await detector.detect(
      { width, height, resized: (size) => Promise.resolve(blankRaster(size)) },
      {},
      effort,
    );
    return looks;
  }
  const face = (side) => ({ box: { x: 90, y: 90, width: side, height: side }, score: 0.8, landmarks: null });

  it('is one for an ordinary picture, with a face or without', async () => {
    expect(await looksAt(4000, 3000, [face(80)])).toBe(1);
    expect(await looksAt(1280, 720, [])).toBe(1);
  });

  it('is more where a large picture shows only small faces, unless one look is asked for', async () => {
    expect(await looksAt(1920, 1080, [face(14)])).toBeGreaterThan(1);
    expect(await looksAt(1920, 1080, [face(14)], 'one look')).toBe(1);
  });
});

describe.skipIf(!hasSharedData).each([
  [
    'anime',
    'anime/portraits/attack-on-titan/armin_arlert/armin_arlert_d35a20.jpg',
    'anime/portraits/attack-on-titan/annie_leonhart/annie_leonhart_6cd73b.jpg',
  ],
  ['human', 'lfw-people/Colin_Powell/Colin_Powell_0002.jpg', 'lfw-people/Colin_Powell/Colin_Powell_0002.jpg'],
] as const)('with no option given, a search for %s faces', (kind, name, nameOfLevelHead) => {
  const portrait = sharedData(name);
  const detect = async (bytes) =>
    (await loadDetector(defaultModels(kind).detector)).detect(await openPicture(bytes), {});

  async function expectEachOnce(width, height, side, corners) {
    const input = await sharp(portrait).resize(side, side).toBuffer();
    const faces = await detect(
      await sharp({ create: { width, height, channels: 3, background: 'white' } })
        .composite(corners.map(([left, top]) => ({ input, left, top })))
        .jpeg()
        .toBuffer(),
    );
    const holder = ({ x, y }) =>
      corners.findIndex(([left, top]) => x > left && x < left + side && y > top && y < top + side);
    expect(faces.map(({ box }) => holder(centreOf(box))).sort()).toEqual([...corners.keys()]);
  }

  it('finds each face of a tall strip once', () =>
    expectEachOnce(
      500,
      6000,
      300,
      [0, 1, 2, 3, 4, 5, 6, 7].map((row) => [(row % 3) * 90, 100 + row * 750]),
    ));

  it('finds small faces in a large picture', () =>
    expectEachOnce(
      3840,
      2160,
      90,
      [0, 1, 2, 3].map((at) => [200 + at * 1100, 150 + at * 600]),
    ));

  it.each([0, 90, 180, -90])('stands a picture upright that is turned by %i degrees', async (turn) => {
    const level = sharedData(nameOfLevelHead);
    const [upright] = await detect(await sharp(level).toBuffer());
    const faces = await detect(await sharp(level).rotate(turn).jpeg({ quality: 95 }).toBuffer());
    expect(faces).toHaveLength(1);
    const { box, angle, landmarks } = shapeOf(faces[0]);
    expect(angle).toBe(turn);
    expect(box.width / upright.box.width).toBeCloseTo(1, 0.7);
    expect(box.height / upright.box.height).toBeCloseTo(1, 0.7);
    const lean = ((angleBetween(landmarks[0], landmarks[1]) - turn) * Math.PI) / 180;
    expect(Math.cos(lean)).toBeGreaterThan(0.9);
  });
});
