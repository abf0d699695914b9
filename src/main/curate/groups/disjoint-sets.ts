/** Rows 0 to `count`, each in a set of its own until joined. */
export class DisjointSets {
  readonly #parents: Int32Array;

  constructor(count: number) {
    this.#parents = new Int32Array(count).map((_, row) => row);
  }

  /** The lowest row in the set. */
  rootOf(row: number): number {
    const parents = this.#parents;
    while (parents[row] !== row) row = parents[row] = parents[parents[row]!]!;
    return row;
  }

  join(a: number, b: number): void {
    const [first, second] = [this.rootOf(a), this.rootOf(b)];
    this.#parents[Math.max(first, second)] = Math.min(first, second);
  }
}
