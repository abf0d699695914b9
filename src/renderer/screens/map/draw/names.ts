import { median, overlapArea, type Box } from '../../../../shared/geometry.ts';
import type { Category } from '../categories.ts';
import { nearestRow } from '../picking.ts';
import type { Points } from '../points.ts';
import { colourAt } from './looks.ts';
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
const height = 17;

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

/** Writes each name in its colour on the middle of its island, largest first, where it covers no other. */
export function drawNames(
  context: CanvasRenderingContext2D,
  { spots, size, theme, looks }: Scene,
  names: Name[],
  tileRows: number[],
  tileSide: number,
): void {
  Object.assign(context, { font: theme.font, textBaseline: 'middle', textAlign: 'center' });
  const written: Box[] = [];
  for (const { title, rows } of names) {
    const [x = 0, y = 0] = [0, 1].map((side) => median(rows.map((row) => spots[3 * row + side]!)));
    if (x < 0 || x > size.width || y < 0 || y > size.height) continue;
    // On the seam between two rows of tiles, it hides nobody's eyes.
    const tile = nearestRow(spots, tileRows, { x, y }, tileSide);
    const level = tile === undefined ? y : spots[3 * tile + 1]!;
    const width = context.measureText(title).width + 12;
    const box = [1, -1, 3, -3]
      .map((halves) => level + halves * (tileSide / 2 + 2))
      .map((seam) => ({ x: x - width / 2, y: seam - height / 2, width, height }))
      .find((box) => written.every((other) => overlapArea(box, other) === 0));
    if (!box) continue;
    Object.assign(context, {
      fillStyle: theme.background,
      strokeStyle: colourAt(looks, rows[0]!),
      lineWidth: 1.5,
    });
    context.beginPath();
    context.roundRect(box.x, box.y, width, height, height / 2);
    context.fill();
    context.stroke();
    context.fillStyle = theme.text;
    context.fillText(title, x, box.y + height / 2 + 0.5);
    if (written.push(box) === mostWritten) return;
  }
}
