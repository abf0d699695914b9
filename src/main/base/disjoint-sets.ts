/** Union-find: things that were joined, directly or through others, have the same root. */
export class DisjointSets<Item> {
  readonly #parents = new Map<Item, Item>();

  rootOf(item: Item): Item {
    let root = item;
    while (this.#parents.has(root)) root = this.#parents.get(root)!;
    for (let step = item; step !== root;) {
      const parent = this.#parents.get(step)!;
      this.#parents.set(step, root);
      step = parent;
    }
    return root;
  }

  /** The first item's root becomes the root of all. */
  join(items: Item[]): void {
    if (items.length < 2) return;
    const root = this.rootOf(items[0]!);
    for (const item of items) {
      const other = this.rootOf(item);
      if (other !== root) this.#parents.set(other, root);
    }
  }
}
