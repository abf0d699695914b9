import type { JobControl } from '../jobs/control.ts';
import { discardDetections, insertFace, moveDetection } from '../project/faces/boxes.ts';
import { labelsIn, placeClaim } from '../project/faces/claims.ts';
import { holdForJudging } from '../project/faces/judgements.ts';
import { facesInPicture, settledBoxes, undecidedFaces } from '../project/faces/read.ts';
import { getPicture } from '../project/pictures.ts';
import type { Project } from '../project/project.ts';
import { valuesInSlices } from '../project/slices.ts';
import type { Workspace } from '../project/workspace.ts';
import { bestFit } from './best-fit.ts';
import { detectionKey, type FoundFace } from './find-faces.ts';
import { forEachPicture } from './for-each-picture.ts';
import { reconcile } from './reconcile.ts';
import { detectInOriginal } from './tasks.ts';

/** Gives the picture's label to its most prominent face, unless a face has it, or an annotation names the faces. */
export function suggestPictureLabel(project: Project, pictureId: number): void {
  const picture = getPicture(project, pictureId);
  const faces = facesInPicture(project, pictureId);
  if (picture.labelId === null || labelsIn(project, pictureId).includes(picture.labelId)) return;
  const subject = !faces.some((face) => face.origin === 'dataset' && face.labelId) && bestFit(faces, picture);
  if (subject) placeClaim(project, subject.id, picture.labelId);
}

function replaceMachineFaces(project: Project, pictureId: number, found: FoundFace[]): void {
  const { moved, added, removed } = reconcile(
    undecidedFaces(project, pictureId),
    settledBoxes(project, pictureId),
    found,
  );
  for (const [{ id }, face] of moved) moveDetection(project, id, face);
  discardDetections(project, removed);
  for (const face of added) {
    const id = insertFace(project, { ...face, pictureId, origin: 'detector', labelId: null });
    holdForJudging(project, id, pictureId);
  }
  suggestPictureLabel(project, pictureId);
}

export function picturesToDetectAgain({ db, settings }: Project): Promise<number[]> {
  const where = 'detected_with <> ? AND NOT dismissed';
  return valuesInSlices(db, { column: 'id', table: 'pictures', where }, detectionKey(settings));
}

/** Brings pictures up to the project's detector and settings, keeping every decision that a person made. */
export async function detectAgain(workspace: Workspace, control: JobControl): Promise<void> {
  const { project, pool } = workspace;
  const { settings } = project;
  await forEachPicture(
    workspace,
    {
      detail: 'Finding faces',
      pictureIds: await picturesToDetectAgain(project),
      compute: (original) => pool.runPatiently(detectInOriginal, { original, settings }),
      store({ id }, found) {
        replaceMachineFaces(project, id, found);
        project.db.run('UPDATE pictures SET detected_with = ? WHERE id = ?', detectionKey(settings), id);
      },
    },
    control,
  );
}
