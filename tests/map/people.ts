import type { Matrix } from '../../src/main/base/matrix.ts';
import { gaussian, seededRandom } from '../../src/main/base/random.ts';

/** Unit vectors scattered round a direction for each person. Row `i` belongs to person `i % people`. */
export function peopleVectors(count: number, people: number, dimensions = 32, spread = 0.5): Matrix {
  const random = seededRandom(1);
  const centres = Float32Array.from({ length: people * dimensions }, () => gaussian(random));
  const data = new Float32Array(count * dimensions);
  for (let row = 0; row < count; row++) {
    const first = (row % people) * dimensions;
    const vector = centres
      .subarray(first, first + dimensions)
      .map((value) => value + spread * gaussian(random));
    const length = Math.hypot(...vector);
    data.set(
      vector.map((value) => value / length),
      row * dimensions,
    );
  }
  return { data, dimensions };
}

/** The share of points on a map whose nearest point is of the same person. */
export function shareBesideOwnPerson(
  positions: ArrayLike<number>,
  personOf: (row: number) => number,
): number {
  const rows = Array.from({ length: positions.length / 3 }, (_, row) => row);
  const distance = (a: number, b: number) =>
    a === b
      ? Infinity
      : Math.hypot(...[0, 1, 2].map((side) => positions[3 * a + side]! - positions[3 * b + side]!));
  const nearest = (row: number) =>
    rows.reduce((best, other) => (distance(row, other) < distance(row, best) ? other : best));
  return rows.filter((row) => personOf(nearest(row)) === personOf(row)).length / rows.length;
}
