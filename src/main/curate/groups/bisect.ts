import { addTo, dot, meanVector, rowCount, rowOf, similaritiesTo, type Matrix } from '../../base/matrix.ts';

const rounds = 20;

/** The direction in which the vectors differ most, by power iteration from the least typical one. */
function widestDirection(vectors: Matrix, mean: Float32Array): Float32Array {
  const offset = (row: number) => rowOf(vectors, row).map((value, at) => value - mean[at]!);
  const typicality = similaritiesTo(vectors, mean);
  let direction = offset(typicality.indexOf(typicality.reduce((a, b) => Math.min(a, b))));
  for (let round = 0; round < rounds; round++) {
    const middle = dot(mean, direction);
    const next = new Float32Array(vectors.dimensions);
    similaritiesTo(vectors, direction).forEach((position, row) =>
      addTo(next, rowOf(vectors, row), position - middle),
    );
    const length = Math.sqrt(dot(next, next)) || 1;
    direction = next.map((value) => value / length);
  }
  return direction;
}

/** The rows of the smaller part when the vectors are cut in two where that leaves the least spread. */
export function bisect(vectors: Matrix): number[] {
  const count = rowCount(vectors);
  if (count < 2) return [];
  const positions = similaritiesTo(vectors, widestDirection(vectors, meanVector(vectors)));
  const order = [...positions.keys()].sort((a, b) => positions[a]! - positions[b]!);
  const mean = positions.reduce((sum, position) => sum + position) / count;
  let [cut, widest, below] = [1, 0, 0];
  for (let size = 1; size < count; size++) {
    below += positions[order[size - 1]!]! - mean;
    const separation = below ** 2 / (size * (count - size));
    if (separation > widest) [cut, widest] = [size, separation];
  }
  return cut * 2 <= count ? order.slice(0, cut) : order.slice(cut);
}
