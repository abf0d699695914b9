import type { Box, Size } from '../../../shared/geometry.ts';
import { blankRaster } from '../pixels/raster.ts';
import type { Raster } from '../types.ts';

function starts(length: number, side: number, overlap: number): number[] {
  if (length <= side) return [0];
  const steps = Math.ceil((length - side) / (side - overlap));
  return Array.from({ length: steps + 1 }, (_, step) => Math.round((step * (length - side)) / steps));
}

/** Covers the area with tiles of at most this size. Neighbours share at least `overlap` pixels. */
export function tilesOver(area: Size, largest: Size, overlap: number): Box[] {
  const [width, height] = [Math.min(area.width, largest.width), Math.min(area.height, largest.height)];
  return starts(area.height, height, overlap).flatMap((y) =>
    starts(area.width, width, overlap).map((x) => ({ x, y, width, height })),
  );
}

/** The tile in the top left corner of a grey raster of this size. */
export function cutTile(raster: Raster, tile: Box, size: Size, grey: number): Raster {
  const cut = blankRaster(size, grey);
  for (let row = 0; row < tile.height; row++) {
    const from = ((tile.y + row) * raster.width + tile.x) * 3;
    cut.data.set(raster.data.subarray(from, from + tile.width * 3), row * size.width * 3);
  }
  return cut;
}

/** A box, in the tile's pixels, that reaches an edge beyond which the area goes on. A neighbour sees it whole. */
export function isCutOff(box: Box, tile: Box, area: Size): boolean {
  const margin = Math.max(box.width, box.height) * 0.1;
  return (
    (tile.x > 0 && box.x < margin) ||
    (tile.y > 0 && box.y < margin) ||
    (tile.x + tile.width < area.width && box.x + box.width > tile.width - margin) ||
    (tile.y + tile.height < area.height && box.y + box.height > tile.height - margin)
  );
}
