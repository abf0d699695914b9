/**
 * Runs `work` on up to `ahead` items at once and yields the results in the items' order. Memory stays flat
 * however many items there are, and what is stored does not depend on which worker was quicker.
 */
export async function* inOrder<Item, Result>(
  items: Iterable<Item> | AsyncIterable<Item>,
  ahead: number,
  work: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const running: Promise<Result>[] = [];
  try {
    for await (const item of items) {
      const result = work(item);
      // Its failure surfaces when its turn comes.
      result.catch(() => undefined);
      running.push(result);
      if (running.length >= ahead) yield await running.shift()!;
    }
    while (running.length > 0) yield await running.shift()!;
  } finally {
    await Promise.allSettled(running);
  }
}

/** Gathers results for about `milliseconds` at a time, so that many share a transaction. */
export async function* inBatches<Item>(
  items: AsyncIterable<Item>,
  milliseconds = 200,
): AsyncGenerator<Item[]> {
  let batch: Item[] = [];
  let began = performance.now();
  for await (const item of items) {
    batch.push(item);
    if (performance.now() - began < milliseconds) continue;
    yield batch;
    batch = [];
    began = performance.now();
  }
  if (batch.length > 0) yield batch;
}
