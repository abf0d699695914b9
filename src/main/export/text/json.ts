/** A JSON array with an item on each line, made as it is written. */
export function* jsonList<Item>(
  items: Iterable<Item>,
  toValue: (item: Item, at: number) => unknown,
): Generator<string> {
  let at = 0;
  yield '[';
  for (const item of items) yield `${at === 0 ? '' : ','}\n${JSON.stringify(toValue(item, at++))}`;
  yield '\n]';
}
