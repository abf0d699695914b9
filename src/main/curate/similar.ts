import { UserError } from '../base/errors.ts';
import { meanVector, similaritiesTo } from '../base/matrix.ts';
import { unwatched } from '../jobs/control.ts';
import { listFaceIds } from '../project/faces/list.ts';
import { getFace } from '../project/faces/read.ts';
import type { Project } from '../project/project.ts';
import { withIndex } from '../vectors/resident-index.ts';
import { vectorSpace } from '../vectors/vector-space.ts';

export interface SimilarFace {
  id: number;
  /** The mean cosine similarity to the chosen faces. */
  similarity: number;
  /** Close enough to be taken for the same person. */
  isMatch: boolean;
}

/** The index rounds its vectors, so a few more than asked for are measured exactly. */
const spare = 50;

/** The other faces that look most like these, best first. Rejected faces are left out. */
export async function similarFaces(project: Project, ids: number[], limit: number): Promise<SimilarFace[]> {
  const space = vectorSpace(project);
  const chosen = space.read(ids);
  if (chosen.ids.length === 0)
    throw new UserError(`Face ${getFace(project, ids[0]!).id} has not been embedded yet.`);
  const target = meanVector(chosen);
  const skipped = new Set([...ids, ...listFaceIds(project, { states: ['rejected'] })]);
  const found = space.read(
    await withIndex(project, unwatched, ({ index }) => index.mostSimilar(target, limit + spare, skipped)),
  );
  return Array.from(similaritiesTo(found, target), (similarity, row) => ({
    id: found.ids[row]!,
    similarity,
    isMatch: similarity >= space.matchSimilarity,
  }))
    .sort((a, b) => b.similarity - a.similarity)
    .slice(0, limit);
}
