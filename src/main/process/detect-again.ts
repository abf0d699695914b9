import type { Box } from '../../shared/geometry.ts';
import type { Workspace } from '../engine/workspace.ts';
import type { JobControl } from '../jobs/control.ts';
import { facesInPicture, insertFace, writeShape } from '../project/faces.ts';
import { getPicture } from '../project/pictures.ts';
import type { Project } from '../project/project.ts';
import { bestFit } from './best-fit.ts';
import { detectionKey, type FoundFace } from './find-faces.ts';
import { forEachPicture } from './for-each-picture.ts';
import { reconcile } from './reconcile.ts';
import { detectInOriginal } from './tasks.ts';

/** Suggests the picture's label for its best-fitting face, unless a face has it or a person decided that one. */
export function suggestPictureLabel(project: Project, pictureId: number): void {
  const picture = getPicture(project, pictureId);
  const faces = facesInPicture(project, pictureId);
  if (picture.labelId === null || faces.some(({ labelId }) => labelId === picture.labelId)) return;
  project.db.run(
    "UPDATE faces SET label_id = ?, state = 'suggested' WHERE id = ? AND state = 'unlabelled' AND NOT decided",
    picture.labelId,
    bestFit(faces, picture)?.id ?? null,
  );
}

function replaceMachineFaces(project: Project, pictureId: number, found: FoundFace[]): void {
  const { db } = project;
  const decided = new Set(
    db.values<number>('SELECT id FROM faces WHERE picture_id = ? AND decided', pictureId),
  );
  const faces = facesInPicture(project, pictureId);
  const settled = [
    ...faces.filter(({ id }) => decided.has(id)).map(({ box }) => box),
    ...db.rows<Box>('SELECT x, y, width, height FROM erased_boxes WHERE picture_id = ?', pictureId),
  ];
  const { moved, added, removed } = reconcile(
    faces.filter(({ id }) => !decided.has(id)),
    settled,
    found,
  );

  for (const [{ id }, face] of moved) {
    writeShape(project, id, face);
    db.run('UPDATE faces SET score = ? WHERE id = ?', face.score, id);
  }
  for (const { id } of removed) {
    db.run('DELETE FROM faces WHERE id = ?', id);
    db.run('DELETE FROM embeddings WHERE face_id = ?', id);
  }
  for (const face of added)
    insertFace(project, { ...face, pictureId, origin: 'detector', labelId: null, state: 'unlabelled' });
  suggestPictureLabel(project, pictureId);
}

export function picturesToDetectAgain(project: Project): number[] {
  return project.db.values(
    'SELECT id FROM pictures WHERE detected_with <> ? AND NOT dismissed',
    detectionKey(project.settings),
  );
}

/** Brings pictures up to the project's detector and settings, keeping every decision that a person made. */
export async function detectAgain(workspace: Workspace, control: JobControl): Promise<void> {
  const { project, pool } = workspace;
  const { settings } = project;
  await forEachPicture(
    workspace,
    {
      detail: 'Finding faces',
      pictureIds: picturesToDetectAgain(project),
      compute: (original) => pool.runPatiently(detectInOriginal, { original, settings }),
      store({ id }, found) {
        replaceMachineFaces(project, id, found);
        project.db.run('UPDATE pictures SET detected_with = ? WHERE id = ?', detectionKey(settings), id);
      },
    },
    control,
  );
}
