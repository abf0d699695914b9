// Tags from the words model's vectors. No picture is needed, so a change of vocabulary takes only a moment.
import { usualThreshold } from '../../shared/tags.ts';
import type { Project } from '../project/project.ts';
import { readSetting, writeSetting } from '../project/settings.ts';
import { vocabularyOf } from '../project/tags.ts';
import type { Workspace } from '../project/workspace.ts';
import { describedAmong, directionsOf, fit, wordsModel } from './vectors.ts';

export function storeSeenTags({ db }: Project, faceId: number, model: string, tags: string[]): void {
  db.run('DELETE FROM seen_tags WHERE face_id = ? AND model = ?', faceId, model);
  for (const tag of tags) db.run('INSERT OR IGNORE INTO seen_tags VALUES (?, ?, ?)', faceId, model, tag);
}

const lookedFor = (project: Project) => vocabularyOf(project).filter(({ threshold }) => threshold !== null);

export function isTaggingStale(project: Project): boolean {
  return JSON.stringify(readSetting(project.db, 'taggedWith')) !== JSON.stringify(lookedFor(project));
}

/** Brings the described faces' tags up to date with the vocabulary, and gives the function that tags further ones. */
export async function updateTags(workspace: Workspace): Promise<(vector: Int8Array) => string[]> {
  const { project } = workspace;
  const [vocabulary, isStale, model] = [lookedFor(project), isTaggingStale(project), wordsModel().id];
  const directions = await directionsOf(workspace, vocabulary);
  const tagsFor = (vector: Int8Array): string[] =>
    vocabulary
      .filter(({ threshold }, at) => fit(vector, directions[at]!) >= (threshold ?? usualThreshold))
      .map(({ tag }) => tag);
  if (!isStale) return tagsFor;

  // Stopped halfway, the tags fit no vocabulary.
  writeSetting(project.db, 'taggedWith', null);
  for await (const faces of describedAmong(project, project.db.values('SELECT id FROM faces')))
    project.store(() =>
      faces.forEach(({ id, vector }) => storeSeenTags(project, id, model, tagsFor(vector))),
    );
  writeSetting(project.db, 'taggedWith', vocabulary);
  return tagsFor;
}
