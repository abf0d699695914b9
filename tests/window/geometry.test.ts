import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { layOut, scrollToShow, tilePosition, tilesIn } from '../../src/renderer/components/grid/layout.ts';
import { matchLabels } from '../../src/renderer/components/match-labels.ts';
import { drawn, resized, turnedTowards } from '../../src/renderer/editor/shaping.ts';
import { cropRegion, defaultCropStyles } from '../../src/shared/crop.ts';
import { centreOf, rotatePoint } from '../../src/shared/geometry.ts';

const box = { x: 100, y: 100, width: 80, height: 40 };

describe('shaping a box', () => {
  test('resizing a turned box leaves the opposite corner where it was', () => {
    const corner = ({ box, angle }) => rotatePoint(box, centreOf(box), angle);
    const coordinate = fc.integer({ min: -300, max: 300 });
    const property = fc.property(
      fc.integer({ min: -180, max: 180 }),
      coordinate,
      coordinate,
      fc.boolean(),
      (angle, x, y, square) => {
        const after = resized({ box, angle }, { x: 1, y: 1 }, { x, y }, square);
        expect(corner(after).x).toBeCloseTo(corner({ box, angle }).x);
        expect(corner(after).y).toBeCloseTo(corner({ box, angle }).y);
        expect(!square || after.box.width === after.box.height).toBe(true);
      },
    );
    fc.assert(property, { seed: 1 });
  });

  test('a square is drawn from the press, in any direction', () => {
    expect(drawn({ x: 50, y: 50 }, { x: 40, y: 20 }, true).box).toEqual({
      x: 20,
      y: 20,
      width: 30,
      height: 30,
    });
  });

  test('the turning handle points at the pointer', () => {
    expect(turnedTowards({ box, angle: 0 }, { x: 300, y: 120 }, 1).angle).toBe(90);
    expect(turnedTowards({ box, angle: 0 }, { x: 0, y: 125 }, 15).angle).toBe(-90);
  });
});

describe('the crop of a face', () => {
  const face = {
    box,
    angle: 0,
    landmarks: [
      { x: 0, y: 0 },
      { x: 10, y: 10 },
    ],
  };

  test('for anime is square and takes in the hair', () => {
    const { centre, width, height } = cropRegion(face, defaultCropStyles.anime);
    expect([width, height]).toEqual([144, 144]);
    expect(centre.y).toBeLessThan(120);
  });

  test('levels the eyes when asked, unless a person set the angle', () => {
    const level = { ...defaultCropStyles.human, level: true };
    expect(cropRegion(face, defaultCropStyles.human).angle).toBe(0);
    expect(cropRegion(face, level).angle).toBeCloseTo(45);
    expect(cropRegion({ ...face, angle: -5 }, level).angle).toBe(-5);
  });
});

test('the grid finds each tile at its place, none in a gap, and scrolls only when it must', () => {
  const layout = layOut(200_000, 1000, 120);
  for (const index of [0, 7, 8, 199_999]) {
    const { x, y } = tilePosition(layout, index);
    expect(tilesIn(layout, { x: x + 1, y: y + 1, width: 0, height: 0 })).toEqual([index]);
    expect(tilesIn(layout, { x: x - 3, y: y + 1, width: 0, height: 0 })).toEqual([]);
  }
  expect(scrollToShow(layout, 20, 100, 600)).toBe(100);
  expect(scrollToShow(layout, 0, 100, 600)).toBe(0);
});

test('type-ahead puts beginnings first and overlooks accents, case and underscores', () => {
  const labels = ['Kazoe', 'Ann_Zoey', 'Zoë', 'Bo'].map((name, id) => ({ id, name }));
  expect(matchLabels(labels, 'zoe').map(({ name }) => name)).toEqual(['Zoë', 'Ann_Zoey', 'Kazoe']);
});
