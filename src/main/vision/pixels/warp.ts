import { clamp, type Box, type Point, type Size } from '../../../shared/geometry.ts';
import type { Raster } from '../types.ts';
import { blankRaster } from './raster.ts';
import { Scratch } from './scratch.ts';
import { simd } from './simd.ts';

/** Where an output's top left corner lies in the source, and how far one pixel across and one down move. */
export interface Grid {
  corner: Point;
  across: Point;
  down: Point;
}

/** The whole pixels of the source that the grid reads; never empty. */
export function boundsOf({ corner, across, down }: Grid, size: Size, source: Size): Box {
  const span = (axis: 'x' | 'y', limit: number) => {
    const [along, beside] = [across[axis] * size.width, down[axis] * size.height];
    const from = clamp(
      Math.floor(corner[axis] + Math.min(0, along) + Math.min(0, beside) - 0.5),
      0,
      limit - 1,
    );
    const to = clamp(
      Math.ceil(corner[axis] + Math.max(0, along) + Math.max(0, beside) + 0.5),
      from + 1,
      limit,
    );
    return [from, to - from] as const;
  };
  const [[x, width], [y, height]] = [span('x', source.width), span('y', source.height)];
  return { x, y, width, height };
}

/** Bilinear samples on the grid, with the edge repeated. It aliases on steps well above one pixel. */
export function warpRaster(source: Raster, grid: Grid, size: Size, data = blankRaster(size).data): Raster {
  const { corner, across, down } = grid;
  const bounds = boundsOf(grid, size, source);
  const stride = bounds.width * 3;
  const scratch = new Scratch();
  // Samples in the last row read the row below it, with a weight of zero.
  const [pixels, result] = [scratch.reserve((bounds.height + 1) * stride), scratch.reserve(data.length)];
  scratch.copyIn(source, bounds, pixels);
  for (let row = 0; row < size.height; row++) {
    const x = corner.x - bounds.x + (row + 0.5) * down.x + across.x / 2 - 0.5;
    const y = corner.y - bounds.y + (row + 0.5) * down.y + across.y / 2 - 0.5;
    const to = result + row * size.width * 3;
    simd().sampleLine(
      pixels,
      stride,
      bounds.width - 1,
      bounds.height - 1,
      x,
      y,
      across.x,
      across.y,
      size.width,
      to,
    );
  }
  scratch.copyOut(result, data);
  return { width: size.width, height: size.height, data };
}

/** Paints the pixels whose place on the grid lies outside the source. */
export function fillOutside(
  output: Raster,
  { corner, across, down }: Grid,
  source: Size,
  grey: number,
): void {
  const isInside = (column: number, row: number) => {
    const x = corner.x + (column + 0.5) * across.x + (row + 0.5) * down.x;
    const y = corner.y + (column + 0.5) * across.y + (row + 0.5) * down.y;
    return x >= 0 && y >= 0 && x < source.width && y < source.height;
  };
  const { data, width, height } = output;
  for (let row = 0; row < height; row++) {
    // A line meets a rectangle in one stretch, so only the ends of a row can be outside.
    let first = 0;
    let end = width;
    while (first < end && !isInside(first, row)) first++;
    while (end > first && !isInside(end - 1, row)) end--;
    data.fill(grey, row * width * 3, (row * width + first) * 3);
    data.fill(grey, (row * width + end) * 3, (row + 1) * width * 3);
  }
}
