import type { Layout } from '../../../shared/map.ts';

/** A layout as it is drawn: scaled to reach 1 from its middle, and gliding to wherever it was last told to be. */
export class Points {
  readonly layout: Layout;
  readonly rowsById = new Map<number, number>();
  readonly goals: Float32Array;
  readonly positions: Float32Array;
  /** True when this only adds faces to the layout before it, or takes some away. */
  readonly isSameMap: boolean;
  readonly #scale: number;
  #isMoving = true;

  constructor(layout: Layout, before?: Points) {
    this.layout = layout;
    layout.ids.forEach((id, row) => this.rowsById.set(id, row));
    this.isSameMap = before !== undefined && this.#keepsPlacesOf(before);
    this.#scale =
      before && this.isSameMap
        ? before.#scale
        : 1 / (layout.positions.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1);
    this.goals = new Float32Array(layout.positions).map((value) => value * this.#scale);
    this.positions = this.goals.slice();
    before?.layout.ids.forEach((id, earlier) => {
      const row = this.rowsById.get(id);
      if (row === undefined) return;
      for (let side = 0; side < 3; side++)
        this.positions[3 * row + side] = before.positions[3 * earlier + side]!;
    });
  }

  rowsOf(ids: Iterable<number>): number[] {
    return Array.from(ids, (id) => this.rowsById.get(id)).filter((row) => row !== undefined);
  }

  /** Moves a share of the way. Returns whether there is further to go. */
  glide(share: number): boolean {
    if (!this.#isMoving) return false;
    const { positions, goals } = this;
    let furthest = 0;
    for (let at = 0; at < goals.length; at++) {
      positions[at]! += share * (goals[at]! - positions[at]!);
      furthest = Math.max(furthest, Math.abs(goals[at]! - positions[at]!));
    }
    this.#isMoving = furthest > 0.0005;
    if (!this.#isMoving) positions.set(goals);
    return this.#isMoving;
  }

  #keepsPlacesOf({ layout }: Points): boolean {
    const unmoved = layout.ids.filter(
      (id, earlier) =>
        this.layout.positions[3 * (this.rowsById.get(id) ?? -1)] === layout.positions[3 * earlier],
    );
    return unmoved.length > Math.max(1, layout.ids.length / 2);
  }
}
