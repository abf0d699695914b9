import type { Dimensions } from '../../../shared/map.ts';
import { pickRows, rowCount, rowRange, type Matrix } from '../../base/matrix.ts';
import { gaussian, type Random } from '../../base/random.ts';
import { sharedFloats } from '../../neighbours/shared-memory.ts';
import type { Edges } from './affinities.ts';

const sampleRows = 1000;
const powerRounds = 12;
const startingSpread = 0.01;

function dot(axis: Float32Array, data: Float32Array, first: number): number {
  let sum = 0;
  for (let at = 0; at < axis.length; at++) sum += axis[at]! * data[first + at]!;
  return sum;
}

function addScaled(target: Float32Array, scale: number, data: Float32Array, first: number): void {
  for (let at = 0; at < target.length; at++) target[at]! += scale * data[first + at]!;
}

/** The directions in which a sample of the rows varies most, by power iteration. */
function principalAxes(
  vectors: Matrix,
  wanted: number,
  random: Random,
): { mean: Float32Array; axes: Float32Array[] } {
  const { dimensions } = vectors;
  const count = Math.min(sampleRows, rowCount(vectors));
  const { data } = pickRows(
    vectors,
    rowRange(0, count).map((row) => (row * rowCount(vectors)) / count),
  );
  const mean = new Float32Array(dimensions);
  for (let first = 0; first < data.length; first += dimensions) addScaled(mean, 1 / count, data, first);
  for (let first = 0; first < data.length; first += dimensions)
    addScaled(data.subarray(first, first + dimensions), -1, mean, 0);

  const axes: Float32Array[] = [];
  while (axes.length < wanted) {
    let axis = mean.map(() => gaussian(random));
    for (let round = 0; round < powerRounds; round++) {
      const next = new Float32Array(dimensions);
      for (let first = 0; first < data.length; first += dimensions)
        addScaled(next, dot(axis, data, first), data, first);
      for (const earlier of axes) addScaled(next, -dot(earlier, next, 0), earlier, 0);
      const length = Math.sqrt(dot(next, next, 0)) || 1;
      axis = next.map((value) => value / length);
    }
    axes.push(axis);
  }
  return { mean, axes };
}

/** A small copy of the principal components, which keeps the broad arrangement. A little noise parts equal rows. */
export function startFromVectors(vectors: Matrix, dimensions: Dimensions, random: Random): Float32Array {
  const count = rowCount(vectors);
  const positions = sharedFloats(3 * count);
  const { mean, axes } = principalAxes(vectors, dimensions, random);
  axes.forEach((axis, side) => {
    const centre = dot(axis, mean, 0);
    for (let row = 0; row < count; row++) {
      const component = dot(axis, vectors.data, row * vectors.dimensions) - centre;
      positions[3 * row + side] = startingSpread * (component + 0.01 * gaussian(random));
    }
  });
  return positions;
}

/** New points come first. Each starts beside its best neighbour that already has a position. */
export function startBesideNeighbours(
  { starts, targets }: Edges,
  pinned: Float32Array,
  count: number,
  dimensions: Dimensions,
  random: Random,
): Float32Array {
  const moving = count - pinned.length / 3;
  const positions = sharedFloats(3 * count);
  positions.set(pinned, 3 * moving);
  for (let point = 0; point < moving; point++) {
    const anchor =
      targets.subarray(starts[point], starts[point + 1]).find((other) => other >= moving || other < point) ??
      moving + Math.floor(random() * (count - moving));
    for (let side = 0; side < dimensions; side++)
      positions[3 * point + side] = positions[3 * anchor + side]! + 0.1 * gaussian(random);
  }
  return positions;
}
