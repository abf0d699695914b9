import { UserError } from '../base/errors.ts';
import { facesTagged } from '../project/tags.ts';
import type { Project } from '../project/project.ts';
import type { Workspace } from '../project/workspace.ts';
import { describedAmong, directionsOf, fit } from './vectors.ts';

export interface Found {
  id: number;
  score: number;
}

/** The described ones among these faces, the best fit first. */
export async function findFaces(workspace: Workspace, words: string, faceIds: number[]): Promise<Found[]> {
  if (!/[\p{L}\p{N}]/u.test(words))
    throw new UserError('Describe what to look for in words, such as "smiling".');
  const [direction] = await directionsOf(workspace, [{ phrase: words }]);
  const found: Found[] = [];
  for await (const faces of describedAmong(workspace.project, faceIds))
    for (const { id, vector } of faces) found.push({ id, score: fit(vector, direction!) });
  return found.sort((a, b) => b.score - a.score);
}

/** Those that have all the tags, in the order given. */
export function withTags(project: Project, faceIds: number[], tags: string[]): number[] {
  const tagged = tags.map((tag) => facesTagged(project, tag));
  return faceIds.filter((id) => tagged.every((faces) => faces.has(id)));
}
