// What a set of whole pictures needs beyond its labelled faces.
import { formatInfo } from '../../../shared/export-formats.ts';
import type { ExportSettings } from '../../../shared/export.ts';
import type { Project } from '../../project/project.ts';
import type { Candidate } from './candidates.ts';
import { undecodedFaces } from './filter.ts';
import { isAFace } from './scene.ts';

/** An SQL condition. Its dataset or a person said that it has no face; a detector's finding none proves nothing. */
export const isBackground =
  'face_count = 0 AND dismissed AND (detected_with IS NULL OR label_id IS NULL) AND NOT reference';

/** An SQL condition. A detector's box that a person rejected may well be no face. */
export const deservesBox = `(${isAFace} AND (keep IS NOT 0 OR origin <> 'detector'))`;

/** Each stands in for a face, so that its picture is dealt to a split and remembered like any other. */
export function readBackgrounds({ db }: Project, { format }: ExportSettings): Candidate[] {
  if (formatInfo(format).holds !== 'boxes') return [];
  return db
    .values<number>(`SELECT id FROM pictures WHERE ${isBackground} ORDER BY id`)
    .map((pictureId) => ({ id: 0, pictureId, labelId: 0, label: '' }));
}

/** Every real face in these faces' pictures, with the label `face` and its picture's split. */
export function asOneClass(project: Project, splitOf: Map<Candidate, number>): Map<Candidate, number> {
  const splitOfPicture = new Map(splitOf.entries().map(([{ pictureId }, split]) => [pictureId, split]));
  const undecoded = undecodedFaces(project);
  const faces = project.db.rows<Candidate>(
    `SELECT id, picture_id AS pictureId, NULL AS labelId, 'face' AS label FROM faces
     WHERE ${deservesBox} ORDER BY id`,
  );
  return new Map(
    faces
      .filter(({ id, pictureId }) => splitOfPicture.has(pictureId) && !undecoded.has(id))
      .map((face) => [face, splitOfPicture.get(face.pictureId)!]),
  );
}
