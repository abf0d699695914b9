import type { Box, Point } from '../../../shared/geometry.ts';
import type { Face } from '../../../shared/project.ts';
import type { Rejection } from '../../../shared/tidy.ts';
import { UserError } from '../../base/errors.ts';
import { inList } from '../database.ts';
import type { Project } from '../project.ts';
import { isHemmedIn } from '../surroundings.ts';
import { thumbnailKey } from './thumbnail-key.ts';

type FaceRow = Omit<Face, 'box' | 'landmarks' | 'thumbnailKey' | 'unsure' | 'isHemmedIn'> &
  Box & { unsure: number; isHemmedIn: number; landmarks: string | null; hash: string };

const selectFaces = `
  SELECT faces.id, picture_id AS pictureId, source, hash, x, y, faces.width, faces.height, angle, landmarks, score,
    origin, faces.label_id AS labelId, state, unsure, confidence, group_id AS groupId, ${isHemmedIn} AS isHemmedIn
  FROM faces JOIN pictures ON pictures.id = picture_id`;

function toFace({ x, y, width, height, landmarks, hash, ...rest }: FaceRow): Face {
  const shape = {
    box: { x, y, width, height },
    angle: rest.angle,
    landmarks: landmarks ? (JSON.parse(landmarks) as Point[]) : null,
  };
  return {
    ...rest,
    ...shape,
    unsure: rest.unsure === 1,
    isHemmedIn: rest.isHemmedIn === 1,
    thumbnailKey: thumbnailKey(hash, shape),
  };
}

/** In id order; ids that no longer exist are left out. */
export function getFaces({ db }: Project, ids: number[]): Face[] {
  return db
    .rows<FaceRow>(`${selectFaces} WHERE faces.id IN ${inList} ORDER BY faces.id`, JSON.stringify(ids))
    .map(toFace);
}

export function getFace(project: Project, id: number): Face {
  const [face] = getFaces(project, [id]);
  if (!face) throw new UserError(`There is no face ${id}.`);
  return face;
}

export function facesInPicture({ db }: Project, pictureId: number): Face[] {
  return db.rows<FaceRow>(`${selectFaces} WHERE picture_id = ? ORDER BY faces.id`, pictureId).map(toFace);
}

/** Every face in id order, read in pages so that memory stays flat and the caller may write meanwhile. */
export function* allFaces({ db }: Project): Generator<Face> {
  for (let after = 0; ;) {
    const page = db.rows<FaceRow>(`${selectFaces} WHERE faces.id > ? ORDER BY faces.id LIMIT 1000`, after);
    if (page.length === 0) return;
    yield* page.map(toFace);
    after = page.at(-1)!.id;
  }
}

/** The boxes in a picture that a person drew, judged or erased. Nothing automatic may put another in their place. */
export function settledBoxes({ db }: Project, pictureId: number): Box[] {
  return db.rows(
    `SELECT x, y, width, height FROM faces WHERE picture_id = :pictureId AND (decided OR origin = 'dataset')
     UNION ALL SELECT x, y, width, height FROM erased_boxes WHERE picture_id = :pictureId`,
    { pictureId },
  );
}

/** The boxes that are still the detector's own. */
export function undecidedFaces({ db }: Project, pictureId: number): Face[] {
  return db
    .rows<FaceRow>(
      `${selectFaces} WHERE picture_id = ? AND NOT decided AND origin = 'detector' ORDER BY faces.id`,
      pictureId,
    )
    .map(toFace);
}

/** Every face that has a label and is not rejected, unsure or not. A guess is a label that a model chose. */
export function labelledFaces(
  { db }: Project,
  { guessesToo = true } = {},
): { id: number; labelId: number }[] {
  return db.rows(
    "SELECT id, label_id AS labelId FROM faces WHERE state IN ('suggested', 'confirmed') AND (? OR confidence IS NULL) ORDER BY id",
    Number(guessesToo),
  );
}

/** The faces that a default export takes. */
export function cleanFaces({ db }: Project): { id: number; labelId: number }[] {
  return db.rows('SELECT id, label_id AS labelId FROM faces WHERE clean ORDER BY id');
}

/** Why tidy has rejected a face, or else its label. */
export function getOutcome(
  { db }: Project,
  id: number,
): { rejection: Rejection | null; labelId: number | null } | undefined {
  return db.row(
    `SELECT iif(state = 'rejected', reason, NULL) AS rejection, iif(state = 'rejected', NULL, label_id) AS labelId
     FROM faces WHERE id = ?`,
    id,
  );
}
