import { boxBetween, type Point, type Size } from '../../../shared/geometry.ts';

// `spots` are the points in the view's pixels, as `project` gives them. `rows` are the points that are shown.

export function spotOf(spots: Float32Array, row: number): Point {
  return { x: spots[3 * row]!, y: spots[3 * row + 1]! };
}

export function rowsInView(
  spots: Float32Array,
  rows: number[],
  { width, height }: Size,
  margin = 0,
): number[] {
  return rows.filter(
    (row) =>
      Math.abs(spots[3 * row]! - width / 2) <= width / 2 + margin &&
      Math.abs(spots[3 * row + 1]! - height / 2) <= height / 2 + margin,
  );
}

function cheapestRow(
  spots: Float32Array,
  rows: number[],
  from: Point,
  cost: (x: number, y: number) => number,
  limit: number,
): number | undefined {
  let best: number | undefined;
  for (const row of rows) {
    const own = cost(spots[3 * row]! - from.x, spots[3 * row + 1]! - from.y);
    if (own >= limit) continue;
    best = row;
    limit = own;
  }
  return best;
}

export function nearestRow(
  spots: Float32Array,
  rows: number[],
  to: Point,
  within = Infinity,
): number | undefined {
  return cheapestRow(spots, rows, to, (x, y) => x * x + y * y, within ** 2);
}

/** Where an arrow key leads: the nearest row ahead, with straight ahead counting as nearer. */
export function nextRow(
  spots: Float32Array,
  rows: number[],
  from: Point,
  direction: Point,
): number | undefined {
  const cost = (x: number, y: number): number => {
    const ahead = x * direction.x + y * direction.y;
    return ahead > 0 ? ahead + 2.5 * Math.abs(x * direction.y - y * direction.x) : Infinity;
  };
  return cheapestRow(spots, rows, from, cost, Infinity);
}

/** The `count` rows nearest to one, in the map's own space. */
export function rowsAround(positions: Float32Array, rows: number[], centre: number, count: number): number[] {
  const gap = (row: number, side: number): number =>
    positions[3 * row + side]! - positions[3 * centre + side]!;
  return rows
    .map((row) => ({ row, distance: Math.hypot(gap(row, 0), gap(row, 1), gap(row, 2)) }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, count)
    .map(({ row }) => row);
}

/** Goes by winding, so a loop that overlaps its own start still holds everything that it goes round. */
function encloses(lasso: Point[], { x, y }: Point): boolean {
  let winding = 0;
  let from = lasso.at(-1)!;
  for (const to of lasso) {
    if (from.y <= y !== to.y <= y && x < from.x + ((y - from.y) / (to.y - from.y)) * (to.x - from.x))
      winding += Math.sign(to.y - from.y);
    from = to;
  }
  return winding !== 0;
}

export function rowsInLasso(spots: Float32Array, rows: number[], lasso: Point[]): number[] {
  const [xs, ys] = [lasso.map(({ x }) => x), lasso.map(({ y }) => y)];
  const bounds = boxBetween(
    { x: Math.min(...xs), y: Math.min(...ys) },
    { x: Math.max(...xs), y: Math.max(...ys) },
  );
  return rows.filter((row) => {
    const spot = spotOf(spots, row);
    const isInBounds =
      spot.x >= bounds.x &&
      spot.y >= bounds.y &&
      spot.x <= bounds.x + bounds.width &&
      spot.y <= bounds.y + bounds.height;
    return isInBounds && encloses(lasso, spot);
  });
}
