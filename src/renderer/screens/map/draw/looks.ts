import type { Category } from '../categories.ts';
import type { Points } from '../points.ts';
import { bytesOf, resolveColour } from './theme.ts';

export const emphasis = { hidden: 0, dimmed: 1, plain: 2, selected: 3 };

/** Four bytes for each point: red, green, blue and its emphasis. */
export type Looks = Uint8Array;

export function looksOf(points: Points, shown: Category[], selected: ReadonlySet<number>): Looks {
  const looks = new Uint8Array(4 * points.layout.ids.length);
  const unselected = selected.size > 0 ? emphasis.dimmed : emphasis.plain;
  for (const { colour, ids } of shown) {
    const bytes = bytesOf(resolveColour(colour));
    for (const id of ids) {
      const row = points.rowsById.get(id);
      if (row === undefined) continue;
      looks.set(bytes, 4 * row);
      looks[4 * row + 3] = selected.has(id) ? emphasis.selected : unselected;
    }
  }
  return looks;
}

export function emphasisAt(looks: Looks, row: number): number {
  return looks[4 * row + 3]!;
}

export function colourAt(looks: Looks, row: number): string {
  return `rgb(${looks[4 * row]} ${looks[4 * row + 1]} ${looks[4 * row + 2]})`;
}
