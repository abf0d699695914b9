interface Queued {
  options?: { metadata?: { urgent?: boolean } };
}

/** The pool's waiting line: what a person is looking at goes ahead of what a job wants. */
export class UrgentFirstQueue<Item extends Queued> {
  #urgent: Item[] = [];
  #ordinary: Item[] = [];

  push(item: Item): void {
    (item.options?.metadata?.urgent ? this.#urgent : this.#ordinary).push(item);
  }

  pop(): Item | undefined {
    return this.#urgent.shift() ?? this.#ordinary.shift();
  }

  size(): number {
    return this.#urgent.length + this.#ordinary.length;
  }

  contains(item: Item): boolean {
    return this.#urgent.includes(item) || this.#ordinary.includes(item);
  }

  clear(): void {
    this.#urgent = [];
    this.#ordinary = [];
  }
}
