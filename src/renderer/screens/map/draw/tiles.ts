import type { Point } from '../../../../shared/geometry.ts';
import { rowsInView } from '../picking.ts';
import { colourAt, emphasis, emphasisAt } from './looks.ts';
import { withoutOverlap } from './overlap.ts';
import type { Scene } from './scene.ts';

interface Tile {
  row: number;
  opacity: number;
  hasRoom: boolean;
}

const gap = 5;
const mostTiles = 600;

/** The dots that have room to be thumbnails. Those on show keep their place, and the rest fade in and out. */
export class Tiles {
  readonly #tiles = new Map<number, Tile>();
  #side = 0;

  /** Returns the faces to load. */
  choose({ ids, spots, rows, looks, size }: Scene, rowsById: Map<number, number>, side: number): number[] {
    this.#side = side;
    const inView = rowsInView(spots, rows, size, side / 2);
    const onShow: number[] = [];
    for (const [id, tile] of this.#tiles) {
      tile.row = rowsById.get(id) ?? -1;
      if (!emphasisAt(looks, tile.row)) this.#tiles.delete(id);
      else if (tile.hasRoom) onShow.push(tile.row);
      tile.hasRoom = false;
    }
    const staying = rowsInView(spots, onShow, size, side / 2);
    const isSelected = (row: number): boolean => emphasisAt(looks, row) === emphasis.selected;
    const candidates = staying.filter(isSelected).concat(inView.filter(isSelected), staying, inView);
    return withoutOverlap(spots, candidates, side + gap, mostTiles).map((row) => {
      this.#tiles.set(ids[row]!, { row, opacity: this.#tiles.get(ids[row]!)?.opacity ?? 0, hasRoom: true });
      return ids[row]!;
    });
  }

  /** Returns whether any is still fading. */
  draw(
    context: CanvasRenderingContext2D,
    { spots, looks, theme }: Scene,
    imageOf: (id: number) => ImageBitmap | undefined,
    fade: number,
  ): boolean {
    let isFading = false;
    for (const [id, tile] of this.#tiles) {
      const image = imageOf(id);
      const goal = tile.hasRoom && image ? 1 : 0;
      tile.opacity = goal ? Math.min(1, tile.opacity + fade) : Math.max(0, tile.opacity - fade);
      isFading ||= tile.opacity !== goal;
      if (!tile.hasRoom && tile.opacity === 0) this.#tiles.delete(id);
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
    return isFading;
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
