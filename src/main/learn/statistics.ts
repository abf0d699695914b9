export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Zero for no values. */
export function mean(values: number[]): number {
  return sum(values) / Math.max(1, values.length);
}

export function shareOf<Item>(items: Item[], test: (item: Item) => boolean): number {
  return mean(items.map((item) => Number(test(item))));
}
