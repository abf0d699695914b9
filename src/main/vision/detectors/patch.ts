import { centreOf, type Box } from '../../../shared/geometry.ts';
import { scaleSize } from '../pixels/raster.ts';
import type { Raster, Scalable } from '../types.ts';
import { cutTile } from './tiles.ts';

const patchSide = 85;
const grey = 114;

/** A small square picture of a box and its surroundings, which costs little to search several times. */
export function patchAround(picture: Scalable, box: Box): Scalable {
  async function cut(side: number): Promise<Raster> {
    const scale = side / (2 * Math.max(box.width, box.height));
    const raster = await picture.resized(scaleSize(picture, scale));
    const start = (middle: number) => Math.max(0, Math.round(middle * scale - side / 2));
    const [x, y] = [start(centreOf(box).x), start(centreOf(box).y)];
    const tile = { x, y, width: Math.min(side, raster.width - x), height: Math.min(side, raster.height - y) };
    return cutTile(raster, tile, { width: side, height: side }, grey);
  }
  const rasters = new Map<number, Promise<Raster>>();
  return {
    width: patchSide,
    height: patchSide,
    resized: ({ width }) => rasters.get(width) ?? rasters.set(width, cut(width)).get(width)!,
  };
}
