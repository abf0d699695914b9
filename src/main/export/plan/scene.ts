import type { FramingChoice, Scene } from '../../../shared/framing.ts';
import type { Box, Size } from '../../../shared/geometry.ts';
import { getFaces } from '../../project/faces/read.ts';
import { getPictures } from '../../project/pictures.ts';
import type { Project } from '../../project/project.ts';
import { surroundingsOf } from '../../project/surroundings.ts';
import type { FaceInScene } from './crop.ts';

/** An SQL condition. Most rejected faces are faces all the same: strangers, copies and blurs. */
export const isAFace = "NOT (unfit IS 'not-a-face' AND state = 'rejected')";

/** In id order. */
export function facesInScenes(project: Project, ids: number[], framing: FramingChoice): FaceInScene[] {
  const faces = getFaces(project, ids);
  const pictures = getPictures(
    project,
    faces.map(({ pictureId }) => pictureId),
  );
  const byId = new Map(pictures.map((picture) => [picture.id, picture]));
  return faces.map((face) => ({
    ...face,
    scene: sceneOf(project, face.id, byId.get(face.pictureId)!, framing),
  }));
}

/** What surrounds a face. */
export function sceneOf(
  project: Project,
  faceId: number,
  picture: Size & { id: number },
  framing: FramingChoice,
): Scene {
  const { area, text, others: tracked } = surroundingsOf(project, picture);
  if (framing === 'face') return { area, text };
  const others = project.db.rows<Box>(
    `SELECT x, y, width, height FROM faces WHERE picture_id = ? AND id <> ? AND ${isAFace} ORDER BY id`,
    picture.id,
    faceId,
  );
  return { area, text, others: [...others, ...tracked.map(({ box }) => box)] };
}
