/** Union-find: things that were joined, directly or through others, have the same representative. */
export class Clusters<Item> {
  readonly #parents = new Map<Item, Item>();

  of(item: Item): Item {
    let root = item;
    while (this.#parents.has(root)) root = this.#parents.get(root)!;
    for (let step = item; step !== root;) {
      const parent = this.#parents.get(step)!;
      this.#parents.set(step, root);
      step = parent;
    }
    return root;
  }

  join(items: Item[]): void {
    if (items.length < 2) return;
    const root = this.of(items[0]!);
    for (const item of items) {
      const other = this.of(item);
      if (other !== root) this.#parents.set(other, root);
    }
  }
}
