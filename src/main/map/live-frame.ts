import type { Dimensions, Layout } from '../../shared/map.ts';

const mostPoints = 12_000;

/** The map as it stands. A large one is thinned, to the same points in every frame. */
export function liveFrame(dimensions: Dimensions, ids: number[], positions: Float32Array): Layout {
  const frame: Layout = { dimensions, ids: [], positions: [] };
  const stride = Math.ceil(ids.length / mostPoints);
  for (let row = 0; row < ids.length; row += stride) {
    frame.ids.push(ids[row]!);
    for (let side = 0; side < 3; side++)
      frame.positions.push(Number(positions[3 * row + side]!.toPrecision(4)));
  }
  return frame;
}
