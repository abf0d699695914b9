import { clamp, type Box, type Point } from '../../../shared/geometry.ts';

export const gap = 6;
export const inset = 16;
const topInset = 4;
/** Lets the last row scroll clear of the selection bar. */
const bottomInset = 72;

export interface GridLayout {
  count: number;
  columns: number;
  side: number;
  /** From one tile's edge to the same edge of the next. */
  pitch: number;
  height: number;
}

/** Tiles stretch a little from the wanted size, so that each row fills the width. */
export function layOut(count: number, width: number, wantedSide: number): GridLayout {
  const usable = Math.max(wantedSide, width - 2 * inset) + gap;
  const columns = Math.max(1, Math.round(usable / (wantedSide + gap)));
  const pitch = Math.floor(usable / columns);
  return {
    count,
    columns,
    pitch,
    side: pitch - gap,
    height: topInset + Math.ceil(count / columns) * pitch + bottomInset,
  };
}

export function tilePosition({ columns, pitch }: GridLayout, index: number): Point {
  return { x: inset + (index % columns) * pitch, y: topInset + Math.floor(index / columns) * pitch };
}

/** The indexes of the tiles that the box touches. */
export function tilesIn({ columns, pitch, side, count }: GridLayout, box: Box): number[] {
  const first = (start: number): number => Math.max(0, Math.ceil((start - side) / pitch));
  const last = (end: number, limit: number): number => clamp(Math.floor(end / pitch), -1, limit - 1);
  const [left, top] = [box.x - inset, box.y - topInset];
  const indexes: number[] = [];
  for (let row = first(top); row <= last(top + box.height, Math.ceil(count / columns)); row++) {
    for (let column = first(left); column <= last(left + box.width, columns); column++) {
      if (row * columns + column < count) indexes.push(row * columns + column);
    }
  }
  return indexes;
}

/** The scroll position nearest to `scrollTop` that shows the tile. */
export function scrollToShow(
  layout: GridLayout,
  index: number,
  scrollTop: number,
  viewHeight: number,
): number {
  const { y } = tilePosition(layout, index);
  return Math.min(y - topInset, Math.max(scrollTop, y + layout.side + bottomInset - viewHeight));
}
