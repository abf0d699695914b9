import { gaussian, seededRandom } from '../../src/main/map/random.ts';
import type { Matrix } from '../../src/main/neighbours/index.ts';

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
