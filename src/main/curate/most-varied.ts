import { dot, meanVector, rowOf, similaritiesTo } from '../base/matrix.ts';
import type { Vectors } from '../project/embeddings.ts';
import type { Project } from '../project/project.ts';
import { vectorSpace } from '../vectors/vector-space.ts';

/** Starts from the most typical face, then keeps taking the one least like any taken so far. */
function farthestFirst(vectors: Vectors, count: number): number[] {
  const { ids } = vectors;
  if (ids.length === 0 || count <= 0) return [];
  const typicality = similaritiesTo(vectors, meanVector(vectors));
  const taken = [typicality.indexOf(typicality.reduce((a, b) => Math.max(a, b)))];
  const nearest = new Float64Array(ids.length).fill(-Infinity);
  const comparedWith = new Int32Array(ids.length);
  nearest[taken[0]!] = Infinity;
  while (taken.length < Math.min(count, ids.length)) {
    let [best, lowest] = [-1, Infinity];
    for (let row = 0; row < ids.length; row++) {
      // `nearest` only rises, so a face that is already out of the running need not be brought up to date.
      while (nearest[row]! < lowest && comparedWith[row]! < taken.length) {
        const other = rowOf(vectors, taken[comparedWith[row]!++]!);
        nearest[row] = Math.max(nearest[row]!, dot(rowOf(vectors, row), other));
      }
      if (nearest[row]! < lowest) [best, lowest] = [row, nearest[row]!];
    }
    if (best < 0) break;
    nearest[best] = Infinity;
    taken.push(best);
  }
  return taken.map((row) => ids[row]!);
}

/** The `count` faces that differ most from each other, whatever order they come in. Faces without a vector come last. */
export function mostVaried(project: Project, faceIds: number[], count: number): number[] {
  const ids = faceIds.toSorted((a, b) => a - b);
  if (count >= ids.length) return ids;
  const varied = farthestFirst(vectorSpace(project).read(ids), count);
  return [...new Set([...varied, ...ids])].slice(0, Math.max(0, count));
}
