/** A copy of length 1. All zeros, which have no direction, become the diagonal. */
export function unitVector(values: Float32Array): Float32Array {
  const length = Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));
  return values.map((value) => (length > 0 ? value / length : 1 / Math.sqrt(values.length)));
}
