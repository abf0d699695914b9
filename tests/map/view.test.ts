import { expect, it } from 'vitest';
import { flatCamera, frame, orbit, project, zoom } from '../../src/renderer/screens/map/camera.ts';
import { placeTiles } from '../../src/renderer/screens/map/draw/overlap.ts';
import { nextRow, rowsInLasso, rowsInView, spotOf } from '../../src/renderer/screens/map/picking.ts';
import { Points } from '../../src/renderer/screens/map/points.ts';

const size = { width: 800, height: 500 };
const positions = Float32Array.of(0.5, 0.2, -0.3, -2, 1, 0.4, 1, -1, 1);
const turned = orbit(flatCamera, { x: 130, y: -70 });
const spotsAt = (...points: [number, number][]) => Float32Array.from(points.flatMap(([x, y]) => [x, y, 0]));

it('zooms about the pointer, also when turned', () => {
  const before = spotOf(project(positions, turned, size), 0);
  const after = spotOf(project(positions, zoom(turned, size, 7, before), size), 0);
  expect(Math.hypot(after.x - before.x, after.y - before.y)).toBeLessThan(0.01);
});

it('frames every point', () => {
  const camera = frame(turned, size, positions, [0, 1, 2], 0.1);
  expect(rowsInView(project(positions, camera, size), [0, 1, 2], size, -20)).toEqual([0, 1, 2]);
});

it('takes what a lasso goes round, even twice, and not what lies in its notch', () => {
  const loop = [
    [0, 0],
    [10, 0],
    [10, 10],
    [5, 4],
    [0, 10],
  ].map(([x, y]) => ({ x: x!, y: y! }));
  const spots = spotsAt([5, 2], [5, 8], [20, 2]);
  expect(rowsInLasso(spots, [0, 1, 2], loop)).toEqual([0]);
  expect(rowsInLasso(spots, [0, 1, 2], [...loop, ...loop])).toEqual([0]);
});

it('follows an arrow key straight ahead', () => {
  const spots = spotsAt([0, 0], [-1, 0], [2, 6], [9, 0]);
  expect(nextRow(spots, [0, 1, 2, 3], { x: 0, y: 0 }, { x: 1, y: 0 })).toBe(3);
});

it('puts a thumbnail on its dot where there is room, or else beside the one in its way', () => {
  const shifts = placeTiles(spotsAt([39, 39], [39, 45], [80, 39]), [0, 1, 2], 40, 10);
  expect(Object.fromEntries(shifts)).toEqual({ 0: { x: 0, y: 0 }, 1: { x: 0, y: 34.5 }, 2: { x: 0, y: 0 } });
});

it('spreads a tight island into thumbnails that neither overlap nor stray, and keeps them still', () => {
  const rows = Array.from({ length: 60 }, (_, row) => row);
  const spots = spotsAt(
    ...rows.map((row): [number, number] => [
      200 + (row / 2) * Math.cos(row),
      200 + (row / 2) * Math.sin(row),
    ]),
  );
  const shifts = placeTiles(spots, rows, 40, 100);
  const tiles = [...shifts].map(([row, { x, y }]) => ({
    x: spotOf(spots, row).x + x,
    y: spotOf(spots, row).y + y,
  }));
  expect(tiles.length).toBeGreaterThanOrEqual(9);
  for (const a of tiles)
    expect(tiles.filter((b) => Math.abs(a.x - b.x) < 40 && Math.abs(a.y - b.y) < 40)).toEqual([a]);
  for (const { x, y } of shifts.values()) expect(Math.hypot(x, y)).toBeLessThan(50);
  expect(placeTiles(spots, [...shifts.keys()].reverse(), 40, 100, shifts)).toEqual(shifts);
});

it('keeps its scale when faces are added, so that nothing moves', () => {
  const before = new Points({ dimensions: 2, ids: [1, 2], positions: [2, 0, 0, -1, 1, 0] });
  const after = new Points(
    { dimensions: 2, ids: [1, 2, 3], positions: [2, 0, 0, -1, 1, 0, 8, 0, 0] },
    before,
  );
  expect(after.goals.subarray(0, 6)).toEqual(before.goals);
});
