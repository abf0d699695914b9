import { meanVector, pickRows, similaritiesTo } from '../base/matrix.ts';
import { doubtedFaces } from '../project/faces/judgements.ts';
import type { Project } from '../project/project.ts';
import { vectorSpace } from '../vectors/vector-space.ts';

const highestFirst = (values: Float32Array) => [...values.keys()].sort((a, b) => values[b]! - values[a]!);

/** The most typical first, then those without a vector, and last those that tidy was least sure of. */
export function byLikeness(project: Project, faceIds: number[]): number[] {
  const vectors = vectorSpace(project).read(faceIds);
  const rough = highestFirst(similaritiesTo(vectors, meanVector(vectors)));
  // Strangers pull the mean towards themselves, so it is taken again without the odd third.
  const core = pickRows(vectors, rough.slice(0, Math.ceil((rough.length * 2) / 3)));
  const ranked = highestFirst(similaritiesTo(vectors, meanVector(core)));
  const [all, doubted] = [
    new Set([...ranked.map((row) => vectors.ids[row]!), ...faceIds]),
    doubtedFaces(project, faceIds),
  ];
  return [...all.difference(new Set(doubted)), ...doubted];
}
