// A name from a path is a guess. Once an import is in, all its faces say whether the guess stands.
import { setImmediate } from 'node:timers/promises';
import { batchesOf, evenSample } from '../base/lists.ts';
import { rowOf } from '../base/matrix.ts';
import { readEmbeddings } from '../project/embeddings.ts';
import { facesInPicture } from '../project/faces/read.ts';
import type { Project } from '../project/project.ts';
import { relabelFromSources } from './picture-labels.ts';
import { isCrowd, smallestCrowd } from './plan/crowd.ts';
import type { Faces } from './plan/likeness.ts';

const [mostPictures, facesEach] = [150, 6];

function largestFaces(project: Project, pictureId: number): Faces {
  const faces = facesInPicture(project, pictureId).sort((a, b) => b.box.width - a.box.width);
  const ids = faces.slice(0, facesEach).map(({ id }) => id);
  const vectors = readEmbeddings(project, project.settings.embedder, ids);
  return vectors.ids.map((_, row) => rowOf(vectors, row));
}

/** The names that this import guessed for crowds. The frames of a track count once. */
async function crowdsIn(project: Project, number: number): Promise<string[]> {
  const guesses = project.db.rows<{ guess: string; ids: string }>(
    `SELECT guess, json_group_array(id) AS ids FROM (
       SELECT guess, min(id) AS id FROM picture_sources JOIN pictures ON id = picture_id
       WHERE seen_in = ? AND guess IS NOT NULL AND face_count > 0 GROUP BY guess, coalesce(sequence, id))
     GROUP BY guess HAVING count(*) >= ?`,
    ...[number, smallestCrowd],
  );
  const crowds: string[] = [];
  for (const { guess, ids } of guesses) {
    const pictures = evenSample(JSON.parse(ids) as number[], mostPictures).map((id) =>
      largestFaces(project, id),
    );
    if (isCrowd(pictures, project.settings)) crowds.push(guess);
    await setImmediate();
  }
  return crowds;
}

/** Withdraws the names of crowds, and returns them. A folder that is a crowd no longer gets its name back. */
export async function settleGuesses(project: Project, number: number): Promise<string[]> {
  const { db, settings } = project;
  if (settings.detector === null) return [];
  const crowds = await crowdsIn(project, number);
  const changed = db.rows<{ id: number; source: string }>(
    `SELECT picture_id AS id, source FROM picture_sources
     WHERE seen_in = ? AND guess IS NOT NULL AND (labels = '[]') <> (guess IN (SELECT value FROM json_each(?)))`,
    ...[number, JSON.stringify(crowds)],
  );
  for (const batch of batchesOf(changed, 200)) {
    project.store(() => {
      for (const row of batch) {
        db.run(
          `UPDATE picture_sources SET labels = iif(labels = '[]', json_array(guess), '[]')
           WHERE picture_id = :id AND source = :source`,
          row,
        );
        relabelFromSources(project, row.id);
      }
    });
    await setImmediate();
  }
  return crowds;
}
