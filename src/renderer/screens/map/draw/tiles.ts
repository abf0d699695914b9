import type { Point } from '../../../../shared/geometry.ts';
import { rowsInView } from '../picking.ts';
import { colourAt, emphasis, emphasisAt } from './looks.ts';
import { placeTiles } from './overlap.ts';
import type { Scene } from './scene.ts';

interface Tile {
  row: number;
  opacity: number;
  hasRoom: boolean;
  /** How far from its dot it belongs, and how far it has come. */
  goal: Point;
  shift: Point;
}

type ImageOf = (id: number) => ImageBitmap | undefined;

const gap = 5;
const mostTiles = 600;

/** The dots that have room to be thumbnails. Those on show keep their place, and the rest fade in and out. */
export class Tiles {
  readonly #tiles = new Map<number, Tile>();
  #side = 0;

  /** Returns the faces to load. While the map `isChanging` in scale or shape, tiles go back to their dots if they can. */
  choose(
    { ids, spots, rows, looks, size }: Scene,
    rowsById: Map<number, number>,
    side: number,
    isChanging: boolean,
  ): number[] {
    this.#side = side;
    const inView = rowsInView(spots, rows, size, side / 2);
    const onShow = new Map<number, Point>();
    for (const [id, tile] of this.#tiles) {
      tile.row = rowsById.get(id) ?? -1;
      if (!emphasisAt(looks, tile.row)) this.#tiles.delete(id);
      else if (tile.hasRoom) onShow.set(tile.row, tile.goal);
      tile.hasRoom = false;
    }
    const staying = rowsInView(spots, [...onShow.keys()], size, side / 2);
    const isSelected = (row: number): boolean => emphasisAt(looks, row) === emphasis.selected;
    const candidates = staying.filter(isSelected).concat(inView.filter(isSelected), staying, inView);
    const placed = placeTiles(spots, candidates, side + gap, mostTiles, isChanging ? undefined : onShow);
    return [...placed].map(([row, goal]) => {
      const { opacity = 0, shift = { ...goal } } = this.#tiles.get(ids[row]!) ?? {};
      this.#tiles.set(ids[row]!, { row, opacity, hasRoom: true, goal, shift });
      return ids[row]!;
    });
  }

  /** Slides each tile a share of the way to its place, and fades it by a step. Returns whether any has further to go. */
  advance(share: number, fade: number, imageOf: ImageOf): boolean {
    let isMoving = false;
    for (const [id, tile] of this.#tiles) {
      const { goal, shift } = tile;
      shift.x += share * (goal.x - shift.x);
      shift.y += share * (goal.y - shift.y);
      const opacity = tile.hasRoom && imageOf(id) ? 1 : 0;
      tile.opacity = opacity ? Math.min(1, tile.opacity + fade) : Math.max(0, tile.opacity - fade);
      isMoving ||= tile.opacity !== opacity || Math.hypot(goal.x - shift.x, goal.y - shift.y) > 0.2;
      if (!tile.hasRoom && tile.opacity === 0) this.#tiles.delete(id);
    }
    return isMoving;
  }

  /** Moves dots under their tiles, so that a face is drawn, clicked and lassoed in one place. */
  shifted(spots: Float32Array): Float32Array {
    for (const { row, shift, opacity } of this.#tiles.values()) {
      spots[3 * row]! += opacity * shift.x;
      spots[3 * row + 1]! += opacity * shift.y;
    }
    return spots;
  }

  draw(context: CanvasRenderingContext2D, { spots, looks, theme }: Scene, imageOf: ImageOf): void {
    for (const [id, tile] of this.#tiles) {
      const image = imageOf(id);
      if (!image || tile.opacity === 0) continue;

      const side = this.#side * (0.6 + 0.4 * tile.opacity);
      const [x, y] = [spots[3 * tile.row]! - side / 2, spots[3 * tile.row + 1]! - side / 2];
      const plate = (margin: number, colour: string): void => {
        context.fillStyle = colour;
        context.beginPath();
        context.roundRect(x - margin, y - margin, side + 2 * margin, side + 2 * margin, side / 10 + margin);
        context.fill();
      };
      context.globalAlpha = tile.opacity;
      if (emphasisAt(looks, tile.row) === emphasis.selected) plate(4, theme.text);
      plate(2, colourAt(looks, tile.row));
      context.drawImage(image, x, y, side, side);
      context.globalAlpha *= 0.4;
      if (emphasisAt(looks, tile.row) === emphasis.dimmed) plate(2, theme.background);
    }
    context.globalAlpha = 1;
  }

  /** The rows that are drawn as thumbnails. */
  get rows(): number[] {
    return [...this.#tiles.values()]
      .filter(({ hasRoom, opacity }) => hasRoom && opacity > 0)
      .map(({ row }) => row);
  }

  rowAt(spots: Float32Array, { x, y }: Point): number | undefined {
    return this.rows.find(
      (row) =>
        Math.max(Math.abs(spots[3 * row]! - x), Math.abs(spots[3 * row + 1]! - y)) <= this.#side / 2 + 2,
    );
  }
}
