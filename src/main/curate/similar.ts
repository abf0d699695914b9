import { setImmediate as nextTurn } from 'node:timers/promises';
import { UserError } from '../base/errors.ts';
import { batchesOf } from '../base/lists.ts';
import { meanVector, similaritiesTo } from '../base/matrix.ts';
import { listFaceIds } from '../project/faces/list.ts';
import { getFace } from '../project/faces/read.ts';
import type { Project } from '../project/project.ts';
import { vectorSpace } from '../vectors/vector-space.ts';

export interface SimilarFace {
  id: number;
  /** The mean cosine similarity to the chosen faces. */
  similarity: number;
  /** Close enough to be taken for the same person. */
  isMatch: boolean;
}

/** The other faces that look most like these, best first. Rejected faces are left out. */
export async function similarFaces(project: Project, ids: number[], limit: number): Promise<SimilarFace[]> {
  const space = vectorSpace(project);
  const chosen = space.read(ids);
  if (chosen.ids.length === 0)
    throw new UserError(`Face ${getFace(project, ids[0]!).id} has not been embedded yet.`);
  const target = meanVector(chosen);
  const skipped = new Set(ids);
  const found: SimilarFace[] = [];
  // One pass costs less than sending the vectors to a worker; small batches keep the engine answering meanwhile.
  for (const batch of batchesOf(listFaceIds(project), 2000)) {
    const vectors = space.read(batch.filter((id) => !skipped.has(id)));
    similaritiesTo(vectors, target).forEach((similarity, row) =>
      found.push({ id: vectors.ids[row]!, similarity, isMatch: similarity >= space.matchSimilarity }),
    );
    await nextTurn();
  }
  return found.sort((a, b) => b.similarity - a.similarity).slice(0, limit);
}
