import { existsSync } from 'node:fs';
import type { FaceOrigin, ProjectSettings } from '../../shared/project.ts';
import { bestFit } from '../process/best-fit.ts';
import { suggestPictureLabel } from '../process/detect-again.ts';
import { detectionKey } from '../process/find-faces.ts';
import { reconcile } from '../process/reconcile.ts';
import { storeEmbedding } from '../project/embeddings.ts';
import { discardDetections, insertFace, type NewFace } from '../project/faces/boxes.ts';
import { settledBoxes, undecidedFaces } from '../project/faces/read.ts';
import { forgetFailure } from '../project/failures.ts';
import { ensureLabel } from '../project/labels.ts';
import { getPicture, insertPicture } from '../project/pictures.ts';
import type { Project } from '../project/project.ts';
import type { Ingested } from './ingest.ts';
import type { ImportItem } from './item.ts';

interface Placement {
  pictureId: number;
  origin: FaceOrigin;
  /** The picture's label, if this face is its subject. */
  suggestedId: number | null;
}

/** A dataset's label describes the box itself, so it comes in confirmed. */
function storeFace(
  project: Project,
  { vector, label, ...shape }: Ingested['faces'][number],
  { suggestedId, ...placement }: Placement,
  embedder: string,
): void {
  const labelling: Pick<NewFace, 'labelId' | 'state'> = label
    ? { labelId: ensureLabel(project, label), state: 'confirmed' }
    : { labelId: suggestedId, state: suggestedId === null ? 'unlabelled' : 'suggested' };
  storeEmbedding(project, insertFace(project, { ...shape, ...labelling, ...placement }), embedder, vector);
}

export function storeNewPicture(
  project: Project,
  item: ImportItem,
  { faces, copied, ...picture }: Ingested,
  settings: ProjectSettings,
): number {
  const labelId = item.label === null ? null : ensureLabel(project, item.label);
  const pictureId = insertPicture(project, {
    ...picture,
    ...item.provenance,
    source: item.source,
    labelId,
    givenSplit: item.split,
    detectedWith: item.given ? null : detectionKey(settings),
  });
  const subject = faces.some(({ label }) => label) ? undefined : bestFit(faces, picture);
  const origin = item.given?.origin ?? 'detector';
  for (const face of faces)
    storeFace(
      project,
      face,
      { pictureId, origin, suggestedId: face === subject ? labelId : null },
      settings.embedder,
    );
  return pictureId;
}

/** An identical file adds no picture, but may bring the label that the first one lacked. */
export function noteDuplicate(project: Project, item: ImportItem, pictureId: number): void {
  if (item.label === null || getPicture(project, pictureId).labelId !== null) return;
  project.db.run(
    'UPDATE pictures SET label_id = ? WHERE id = ?',
    ensureLabel(project, item.label),
    pictureId,
  );
  suggestPictureLabel(project, pictureId);
}

/** A dataset's boxes take the place of the detector's in a picture that was there. What a person decided stays. */
export function mergeGivenFaces(
  project: Project,
  pictureId: number,
  { faces }: Ingested,
  { embedder }: ProjectSettings,
): void {
  discardDetections(project, undecidedFaces(project, pictureId));
  for (const face of reconcile([], settledBoxes(project, pictureId), faces).added)
    storeFace(project, face, { pictureId, origin: 'dataset', suggestedId: null }, embedder);
  project.db.run('UPDATE pictures SET detected_with = NULL WHERE id = ?', pictureId);
  suggestPictureLabel(project, pictureId);
}

/** Points a picture at the copy just made, or at a link in place of a missing file. True if it had no original. */
export function adoptOriginal(
  project: Project,
  pictureId: number,
  item: ImportItem,
  { file, copied }: Ingested,
): boolean {
  const earlier = getPicture(project, pictureId);
  const isSamePlace = earlier.file === project.path(file);
  const wasMissing = isSamePlace ? copied && earlier.source === item.source : !existsSync(earlier.file);
  if (wasMissing || !item.link) project.db.run('UPDATE pictures SET file = ? WHERE id = ?', file, pictureId);
  if (wasMissing || copied) forgetFailure(project, earlier.source);
  return wasMissing;
}
