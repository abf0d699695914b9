import type { Point } from '../../../../shared/geometry.ts';

const cellsAcross = 1024;
const around = [0, -1, 1].flatMap((y) => [0, -1, 1].map((x) => ({ x, y })));
/** How far a tile may lie from its dot, in tiles. Any further, and it would seem to belong to another island. */
const furthestShift = 1.2;
/** With more dots than this left over, the view is full already. */
const mostShifted = 2000;

/** Tiles that are at least `spacing` apart. A cell as wide as that can hold only one. */
class Floor {
  readonly #cells = new Map<number, Point>();
  readonly #spacing: number;

  constructor(spacing: number) {
    this.#spacing = spacing;
  }

  #cellOf({ x, y }: Point): number {
    return Math.floor(y / this.#spacing) * cellsAcross + Math.floor(x / this.#spacing);
  }

  tileOver(point: Point): Point | undefined {
    const cell = this.#cellOf(point);
    for (const step of around) {
      const other = this.#cells.get(cell + step.y * cellsAcross + step.x);
      if (other && Math.max(Math.abs(other.x - point.x), Math.abs(other.y - point.y)) < this.#spacing)
        return other;
    }
    return undefined;
  }

  /** The nearest free place next to the tile that covers `point`. */
  placeBeside(point: Point): Point | undefined {
    const cover = this.tileOver(point)!;
    // The half pixel keeps neighbours apart in spite of rounding.
    const step = this.#spacing + 0.5;
    const distance = ({ x, y }: Point): number => Math.hypot(x - point.x, y - point.y);
    return around
      .map(({ x, y }) => ({ x: cover.x + x * step, y: cover.y + y * step }))
      .filter((place) => distance(place) <= furthestShift * step && !this.tileOver(place))
      .sort((a, b) => distance(a) - distance(b))[0];
  }

  add(point: Point): void {
    this.#cells.set(this.#cellOf(point), point);
  }
}

/**
 * Gives tiles to the candidates in order: first on their own dot, or where `kept` has shifted them, and then beside
 * the tile that covers it. Returns how far each row's tile lies from its dot.
 */
export function placeTiles(
  spots: Float32Array,
  candidates: number[],
  spacing: number,
  most: number,
  kept: ReadonlyMap<number, Point> = new Map(),
): Map<number, Point> {
  const floor = new Floor(spacing);
  const shifts = new Map<number, Point>();
  const dotOf = (row: number): Point => ({ x: spots[3 * row]!, y: spots[3 * row + 1]! });
  const put = (row: number, place: Point): void => {
    floor.add(place);
    shifts.set(row, { x: place.x - dotOf(row).x, y: place.y - dotOf(row).y });
  };

  const covered: number[] = [];
  for (const row of candidates) {
    if (shifts.size === most) return shifts;
    const [place, shift] = [dotOf(row), kept.get(row)];
    place.x += shift?.x ?? 0;
    place.y += shift?.y ?? 0;
    if (floor.tileOver(place)) covered.push(row);
    else put(row, place);
  }
  for (const row of covered.length > mostShifted ? [] : covered) {
    if (shifts.size === most || shifts.has(row)) continue;
    const place = floor.tileOver(dotOf(row)) ? floor.placeBeside(dotOf(row)) : dotOf(row);
    if (place) put(row, place);
  }
  return shifts;
}
