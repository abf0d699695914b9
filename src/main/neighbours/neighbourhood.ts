// Groups and the map see each face averaged with its neighbours, which gathers a person's faces. This runs in a worker.
import { rowRange } from '../base/matrix.ts';
import type { Neighbours } from './best-so-far.ts';
import { neighboursEach, type FaceIndex } from './face-index.ts';
import { emptyPacked, type Packed } from './packed.ts';
import { Sum } from './sum.ts';

/** Each vector, twice averaged with its nearest neighbours. The result takes the place of the index's own vectors. */
export function smooth(index: FaceIndex): Packed {
  const { usedVectors, count } = index;
  const [once, sum] = [emptyPacked(count, usedVectors.dimensions), Sum.of(usedVectors.dimensions)];
  for (let row = 0; row < count; row++) index.addSmoothed(sum.start(), row).packInto(once, row);
  for (let row = 0; row < count; row++) index.addSmoothed(sum.start(), row, once).packInto(usedVectors, row);
  return usedVectors;
}

/** Without the empty places of a very small set. */
export function neighbourLists({ neighbours, similarities, count }: FaceIndex): Neighbours {
  const places = rowRange(0, count * neighboursEach).filter((at) => neighbours[at]! >= 0);
  return {
    indices: places.map((at) => neighbours[at]!),
    similarities: Float32Array.from(places, (at) => similarities[at]!),
    k: count && places.length / count,
  };
}
