import { areaOf, scaleBox, type Box, type Size } from '../../../../shared/geometry.ts';
import { scaleSize } from '../../pixels/raster.ts';
import { resizeRaster } from '../../pixels/resample.ts';
import { fillOutside, warpRaster } from '../../pixels/warp.ts';
import type { Raster, Scalable } from '../../types.ts';

/** The side of the window that the first network slides. */
export const windowSide = 12;
const alwaysWholePixels = 2_500_000;

export interface Pyramid {
  original: Size;
  /** The sharpest raster; the later stages look at small faces in it. */
  base: Raster;
  /** Largest first. In the first, the smallest face fills the window. */
  levels: Raster[];
}

export async function buildPyramid(picture: Scalable, minFace: number, factor: number): Promise<Pyramid> {
  // A large photo is decoded small, with a little more detail than the first level has.
  const baseScale = areaOf(picture) <= alwaysWholePixels ? 1 : Math.min(1, 16 / minFace);
  const base = await picture.resized(scaleSize(picture, baseScale));
  const levels: Raster[] = [];
  const shortSide = Math.min(picture.width, picture.height);
  for (let scale = windowSide / minFace; shortSide * scale >= windowSide; scale *= factor) {
    const size = scaleSize(picture, scale);
    // Shrinking the level just above would be cheaper, but blurs a little more each time.
    levels.push(resizeRaster(levels.findLast(({ width }) => width >= size.width * 1.9) ?? base, size));
  }
  return { original: picture, base, levels };
}

/** Each box as a square of `side` pixels, one after another, black outside the picture. */
export function cutPatches(
  { original, base, levels }: Pyramid,
  boxes: Box[],
  side: number,
  { mirror = false } = {},
): Uint8Array {
  const length = side * side * 3;
  const patches = new Uint8Array(boxes.length * length);
  boxes.forEach((box, index) => {
    const level = levels.findLast(({ width }) => (box.width * width) / original.width >= side * 1.4) ?? base;
    const { x, y, width, height } = scaleBox(
      box,
      level.width / original.width,
      level.height / original.height,
    );
    const grid = {
      corner: { x: mirror ? x + width : x, y },
      across: { x: (mirror ? -width : width) / side, y: 0 },
      down: { x: 0, y: height / side },
    };
    const patch = warpRaster(
      level,
      grid,
      { width: side, height: side },
      patches.subarray(index * length, (index + 1) * length),
    );
    if (x < 0 || y < 0 || x + width > level.width || y + height > level.height)
      fillOutside(patch, grid, level, 0);
  });
  return patches;
}
