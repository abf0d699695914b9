import type { Matrix } from '../../src/main/base/matrix.ts';
import { gaussian, seededRandom } from '../../src/main/base/random.ts';
import { listFaceIds } from '../../src/main/project/faces/list.ts';
import { openProject } from '../../src/main/project/open.ts';
import { vectorSpace } from '../../src/main/vectors/vector-space.ts';

const dimensions = 512;
const poseFactors = 6;

/**
 * Vectors shaped like a face embedder's: people with 2 to 300 faces each, a few pose factors that everyone shares,
 * and noise. Two faces of one person have a similarity of about 0.6.
 */
export function generatedVectors(count: number): Matrix {
  const random = seededRandom(7);
  const direction = () =>
    Float32Array.from({ length: dimensions }, (_, at) => gaussian(random) / Math.sqrt(1 + at / 20));
  const poses = Array.from({ length: poseFactors }, direction);
  const data = new Float32Array(count * dimensions);
  let [person, facesLeft] = [direction(), 0];
  for (let row = 0; row < count; row++, facesLeft--) {
    if (facesLeft === 0) [person, facesLeft] = [direction(), Math.round(2 * 150 ** random())];
    const vector = direction().map((noise, at) => person[at]! + 0.7 * noise);
    for (const pose of poses) {
      const amount = 0.17 * gaussian(random);
      for (let at = 0; at < dimensions; at++) vector[at]! += amount * pose[at]!;
    }
    const length = Math.hypot(...vector);
    data.set(
      vector.map((value) => value / length),
      row * dimensions,
    );
  }
  return { data, dimensions };
}

export function projectVectors(folder: string): Matrix {
  const project = openProject(folder, { readOnly: true });
  try {
    return vectorSpace(project).read(listFaceIds(project));
  } finally {
    project.close();
  }
}
