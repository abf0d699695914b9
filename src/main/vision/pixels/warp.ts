import type { Point, Size } from '../../../shared/geometry.ts';
import type { Raster } from '../types.ts';
import { blankRaster } from './raster.ts';

/** Where an output's top left corner lies in the source, and how far one pixel across and one down move. */
export interface Grid {
  corner: Point;
  across: Point;
  down: Point;
}

/** Bilinear samples on the grid, with the edge repeated. It aliases on steps well above one pixel. */
export function warpRaster(source: Raster, grid: Grid, size: Size, output = blankRaster(size).data): Raster {
  const { data, width, height } = source;
  const { corner, across, down } = grid;
  for (let row = 0, to = 0; row < size.height; row++) {
    const startX = corner.x + (row + 0.5) * down.x + across.x / 2 - 0.5;
    const startY = corner.y + (row + 0.5) * down.y + across.y / 2 - 0.5;
    for (let column = 0; column < size.width; column++) {
      // In 256ths of a pixel.
      const x = (Math.min(width - 1, Math.max(0, startX + column * across.x)) * 256 + 0.5) | 0;
      const y = (Math.min(height - 1, Math.max(0, startY + column * across.y)) * 256 + 0.5) | 0;
      const partX = x & 255;
      const partY = y & 255;
      const right = partX ? 3 : 0;
      const below = partY ? width * 3 : 0;
      for (let at = ((y >> 8) * width + (x >> 8)) * 3, end = at + 3; at < end; at++) {
        const top = data[at]! * (256 - partX) + data[at + right]! * partX;
        const bottom = data[at + below]! * (256 - partX) + data[at + below + right]! * partX;
        output[to++] = (top * (256 - partY) + bottom * partY + 32768) >> 16;
      }
    }
  }
  return { width: size.width, height: size.height, data: output };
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
