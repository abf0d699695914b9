/** The rows that share each key other than zero, without an array for every key. */
export function* runsOf(keys: Int32Array): Generator<Int32Array> {
  const starts = new Int32Array(keys.reduce((most, key) => Math.max(most, key), 0) + 2);
  for (const key of keys) starts[key + 1]!++;
  for (let key = 1; key < starts.length; key++) starts[key]! += starts[key - 1]!;
  const [order, next] = [new Int32Array(keys.length), starts.slice()];
  keys.forEach((key, row) => (order[next[key]!++] = row));
  for (let key = 1; key < starts.length - 1; key++)
    if (starts[key + 1]! > starts[key]!) yield order.subarray(starts[key], starts[key + 1]);
}
