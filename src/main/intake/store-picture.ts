import type { ProjectSettings } from '../../shared/project.ts';
import { bestFit } from '../process/best-fit.ts';
import { suggestPictureLabel } from '../process/detect-again.ts';
import { detectionKey } from '../process/find-faces.ts';
import { storeEmbedding } from '../project/embeddings.ts';
import { insertFace } from '../project/faces.ts';
import { ensureLabel } from '../project/labels.ts';
import { getPicture, insertPicture } from '../project/pictures.ts';
import type { Project } from '../project/project.ts';
import type { Ingested } from './ingest.ts';
import type { ImportItem } from './item.ts';

export function storeNewPicture(
  project: Project,
  item: ImportItem,
  { faces, ...picture }: Ingested,
  settings: ProjectSettings,
): number {
  const labelId = item.label === null ? null : ensureLabel(project, item.label);
  const detectedWith = detectionKey(settings);
  const pictureId = insertPicture(project, {
    ...picture,
    ...item.provenance,
    source: item.source,
    labelId,
    detectedWith,
  });
  const subject = labelId === null ? undefined : bestFit(faces, picture);
  for (const face of faces) {
    const { vector, ...shape } = face;
    const labelling =
      face === subject
        ? { labelId, state: 'suggested' as const }
        : { labelId: null, state: 'unlabelled' as const };
    const faceId = insertFace(project, { ...shape, ...labelling, pictureId, origin: 'detector' });
    storeEmbedding(project, faceId, settings.embedder, vector);
  }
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
