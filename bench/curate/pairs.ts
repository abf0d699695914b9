export interface Placed {
  /** Null is alone. */
  group: number | null;
  truth: number | string;
}

function pairsSharing(items: Placed[], keyOf: (item: Placed) => unknown): number {
  return [...Map.groupBy(items, keyOf).values()].reduce(
    (sum, { length }) => sum + (length * (length - 1)) / 2,
    0,
  );
}

/** Pairs that share a group, pairs that should, and pairs that do both. */
export function pairCounts(items: Placed[]): { found: number; wanted: number; right: number } {
  const grouped = items.filter(({ group }) => group !== null);
  return {
    found: pairsSharing(grouped, ({ group }) => group),
    wanted: pairsSharing(items, ({ truth }) => truth),
    right: pairsSharing(grouped, ({ group, truth }) => `${group} ${truth}`),
  };
}
