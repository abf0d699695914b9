import { centreOf, clampBox, rotatePoint, type Box, type Point } from '../../../shared/geometry.ts';
import type { Face, Picture } from '../../../shared/project.ts';
import { counted } from '../../../shared/text.ts';
import { UserError } from '../../base/errors.ts';
import { inList } from '../database.ts';
import { getPicture } from '../pictures.ts';
import type { Project } from '../project.ts';
import { insertFace, writeShape } from './boxes.ts';
import { holdForJudging } from './judgements.ts';
import { facesInPicture, getFace, getFaces } from './read.ts';

/** A box may cross the picture's edge, but must show some of it. */
function checkBox(box: Box, picture: Picture): void {
  const visible = clampBox(box, picture);
  const size = `${picture.width} x ${picture.height}`;
  if (!(visible.width > 0 && visible.height > 0)) {
    throw new UserError(`The box lies outside ${picture.source}, which is ${size}.`);
  }
  if (Math.max(box.width, box.height) > 4 * Math.max(picture.width, picture.height)) {
    throw new UserError(`The box is far larger than ${picture.source}, which is ${size}.`);
  }
}

function holds(box: Box, angle: number, point: Point): boolean {
  const { x, y } = rotatePoint(point, centreOf(box), -angle);
  return x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;
}

function rememberErased({ db }: Project, { pictureId, box }: Face): void {
  db.run(
    'INSERT INTO erased_boxes (picture_id, x, y, width, height) VALUES (:pictureId, :x, :y, :width, :height)',
    {
      pictureId,
      ...box,
    },
  );
}

/** A box says nothing about who it shows. It has the picture's label, unconfirmed, only if no other face holds that. */
export function drawFace(project: Project, pictureId: number, box: Box, angle = 0): Face {
  const picture = getPicture(project, pictureId);
  checkBox(box, picture);
  const others = facesInPicture(project, pictureId);
  const taken = others.some((face) => face.labelId === picture.labelId && face.state !== 'rejected');
  const id = project.edit('Draw a box', () => {
    const shape = { box, angle, landmarks: null, score: null };
    const labelId = taken ? null : picture.labelId;
    const id = insertFace(project, { pictureId, origin: 'person', labelId, ...shape });
    holdForJudging(project, id, pictureId);
    return id;
  });
  return getFace(project, id);
}

/** Without an angle, the face keeps its own. */
export function reshapeFace(project: Project, id: number, box: Box, newAngle?: number): Face {
  const face = getFace(project, id);
  const angle = newAngle ?? face.angle;
  checkBox(box, getPicture(project, face.pictureId));
  // Landmarks that the box has left behind belong to some other face.
  const landmarks = face.landmarks?.every((point) => holds(box, angle, point)) ? face.landmarks : null;
  project.edit('Change a box', () => {
    if (face.origin === 'detector') rememberErased(project, face);
    writeShape(project, id, { box, angle, landmarks });
    project.db.run("UPDATE faces SET origin = 'person', score = NULL WHERE id = ?", id);
  });
  return getFace(project, id);
}

export function deleteFaces(project: Project, ids: number[]): number {
  return project.edit(`Delete ${counted(ids.length, 'box', 'boxes')}`, () => {
    for (const face of getFaces(project, ids)) rememberErased(project, face);
    return project.db.run(`DELETE FROM faces WHERE id IN ${inList}`, JSON.stringify(ids));
  });
}

/** Takes pictures out of "No face found": a person agrees that they hold none. */
export function dismissPictures(project: Project, ids: number[]): number {
  return project.edit(`Dismiss ${counted(ids.length, 'picture')}`, () =>
    project.db.run(`UPDATE pictures SET dismissed = 1 WHERE id IN ${inList}`, JSON.stringify(ids)),
  );
}
