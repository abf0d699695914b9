import { overlapArea, type Box } from '../../../../shared/geometry.ts';
import type { Category } from '../categories.ts';
import type { Points } from '../points.ts';
import type { Scene } from './scene.ts';

/** A label's or a group's title, and some of the points in its main island. */
export interface Name {
  title: string;
  rows: number[];
}

const mostNames = 400;
const mostWritten = 60;
const sampleSize = 60;
const longestTitle = 28;

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1]!;

/** Leaves out the strays: the rows that are much further from the middle than most. */
function mainIsland(positions: Float32Array, rows: number[]): number[] {
  const middle = [0, 1, 2].map((side) => median(rows.map((row) => positions[3 * row + side]!)));
  const distances = rows.map((row) =>
    Math.hypot(...middle.map((value, side) => positions[3 * row + side]! - value)),
  );
  const limit = 2.5 * median([...distances]);
  return rows.filter((_, at) => distances[at]! <= limit);
}

export function namesOf(points: Points, shown: Category[]): Name[] {
  return shown
    .filter(({ isSomeone }) => isSomeone)
    .slice(0, mostNames)
    .map(({ title, ids }) => {
      const stride = Math.ceil(ids.length / sampleSize);
      const letters = [...title];
      return {
        title: letters.length > longestTitle ? `${letters.slice(0, longestTitle).join('')}…` : title,
        rows: mainIsland(points.goals, points.rowsOf(ids.filter((_, at) => at % stride === 0))),
      };
    })
    .filter(({ rows }) => rows.length > 0);
}

/** Writes each name `lift` pixels above or below its island, largest first, where it covers no other. */
export function drawNames(
  context: CanvasRenderingContext2D,
  { spots, size, theme }: Scene,
  names: Name[],
  lift: number,
): void {
  Object.assign(context, {
    font: theme.font,
    textBaseline: 'middle',
    lineJoin: 'round',
    lineWidth: 4,
    strokeStyle: theme.background,
    fillStyle: theme.text,
  });
  const written: Box[] = [];
  for (const { title, rows } of names) {
    const middle = median(rows.map((row) => spots[3 * row]!));
    const heights = rows.map((row) => spots[3 * row + 1]!);
    const [top, bottom] = [Math.min(...heights), Math.max(...heights)];
    if (middle < 0 || middle > size.width || bottom < 0 || top > size.height) continue;
    const width = context.measureText(title).width + 8;
    const box = [top - lift - 18, bottom + lift + 2]
      .map((y) => ({ x: middle - width / 2, y, width, height: 16 }))
      .find((box) => box.y >= 0 && written.every((other) => overlapArea(box, other) === 0));
    if (!box) continue;
    context.strokeText(title, box.x + 4, box.y + 8);
    context.fillText(title, box.x + 4, box.y + 8);
    if (written.push(box) === mostWritten) return;
  }
}
