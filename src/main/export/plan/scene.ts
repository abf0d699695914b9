import type { Framing, Scene } from '../../../shared/framing.ts';
import { wholeBox, type Box, type Size } from '../../../shared/geometry.ts';
import type { Project } from '../../project/project.ts';

/** An SQL condition. Most rejected faces are faces all the same: strangers, copies and blurs. */
export const isAFace = "NOT (unfit IS 'not-a-face' AND state = 'rejected')";

/** What surrounds a face. */
export function sceneOf(
  { db }: Project,
  faceId: number,
  picture: Size & { id: number },
  framing: Framing,
  intactAreas: Map<number, Box>,
): Scene {
  const area = intactAreas.get(picture.id) ?? wholeBox(picture);
  if (framing === 'face') return { area };
  const others = db.rows<Box>(
    `SELECT x, y, width, height FROM faces WHERE picture_id = ? AND id <> ? AND ${isAFace} ORDER BY id`,
    picture.id,
    faceId,
  );
  return { area, others };
}
