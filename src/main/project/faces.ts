import type { FaceShape } from '../../shared/crop.ts';
import type { Box, Point } from '../../shared/geometry.ts';
import type { Face, FaceOrigin, FaceState } from '../../shared/project.ts';
import { UserError } from '../errors.ts';
import { thumbnailKey } from '../media/thumbnail-key.ts';
import { inList } from './database.ts';
import type { Project } from './project.ts';

type FaceRow = Omit<Face, 'box' | 'landmarks' | 'thumbnailKey'> &
  Box & { landmarks: string | null; hash: string };

const selectFaces = `
  SELECT faces.id, picture_id AS pictureId, source, hash, x, y, faces.width, faces.height, angle, landmarks, score,
    origin, faces.label_id AS labelId, state, confidence, group_id AS groupId
  FROM faces JOIN pictures ON pictures.id = picture_id`;

function toFace({ x, y, width, height, landmarks, hash, ...rest }: FaceRow): Face {
  const shape = {
    box: { x, y, width, height },
    angle: rest.angle,
    landmarks: landmarks ? (JSON.parse(landmarks) as Point[]) : null,
  };
  return { ...rest, ...shape, thumbnailKey: thumbnailKey(hash, shape) };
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

// Hundredths of a pixel keep rows small, and a large edit's cost is the pages that it rewrites.
function landmarksJson(points: Point[] | null): string | null {
  const rounded = (value: number): number => Math.round(value * 100) / 100;
  return points && JSON.stringify(points.map(({ x, y }) => ({ x: rounded(x), y: rounded(y) })));
}

export interface NewFace extends FaceShape {
  pictureId: number;
  origin: FaceOrigin;
  score: number | null;
  labelId: number | null;
  state: FaceState;
}

export function insertFace({ db }: Project, { box, landmarks, ...face }: NewFace): number {
  return db.insert(
    `INSERT INTO faces (picture_id, x, y, width, height, angle, landmarks, score, origin, label_id, state, decided)
     VALUES (:pictureId, :x, :y, :width, :height, :angle, :landmarks, :score, :origin, :labelId, :state, :origin <> 'detector')`,
    { ...face, ...box, landmarks: landmarksJson(landmarks) },
  );
}

export function writeShape({ db }: Project, id: number, { box, angle, landmarks }: FaceShape): void {
  db.run(
    `UPDATE faces SET x = :x, y = :y, width = :width, height = :height, angle = :angle, landmarks = :landmarks
     WHERE id = :id`,
    { id, ...box, angle, landmarks: landmarksJson(landmarks) },
  );
}
