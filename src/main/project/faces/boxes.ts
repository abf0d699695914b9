// Adding, moving and removing rows. Triggers keep each picture's count, and drop the vectors of a box that changed.
import type { FaceShape, Point } from '../../../shared/geometry.ts';
import type { FaceOrigin } from '../../../shared/project.ts';
import type { Project } from '../project.ts';

// Hundredths of a pixel keep rows small, and a large edit's cost is the pages that it rewrites.
function landmarksJson(points: Point[] | null): string | null {
  const rounded = (value: number): number => Math.round(value * 100) / 100;
  return points && JSON.stringify(points.map(({ x, y }) => ({ x: rounded(x), y: rounded(y) })));
}

export interface NewFace extends FaceShape {
  pictureId: number;
  origin: FaceOrigin;
  score: number | null;
  /** What its source claims. */
  labelId: number | null;
  isAnnotated?: boolean;
}

export function insertFace({ db }: Project, { box, landmarks, isAnnotated, ...face }: NewFace): number {
  return db.insert(
    `INSERT INTO faces (picture_id, x, y, width, height, angle, landmarks, score, origin, claim_id, claimed_by)
     VALUES (:pictureId, :x, :y, :width, :height, :angle, :landmarks, :score, :origin, :labelId,
       iif((SELECT reference FROM pictures WHERE id = :pictureId), 'reference', :claimedBy))`,
    {
      ...face,
      ...box,
      claimedBy: isAnnotated ? 'annotation' : 'picture',
      landmarks: landmarksJson(landmarks),
    },
  );
}

export function writeShape({ db }: Project, id: number, { box, angle, landmarks }: FaceShape): void {
  db.run(
    `UPDATE faces SET x = :x, y = :y, width = :width, height = :height, angle = :angle, landmarks = :landmarks
     WHERE id = :id`,
    { id, ...box, angle, landmarks: landmarksJson(landmarks) },
  );
}

/** The detector has found the same face again. */
export function moveDetection(
  project: Project,
  id: number,
  found: FaceShape & { score: number | null },
): void {
  // Its verdict stands until it has been judged again.
  const sql =
    "UPDATE faces SET score = ?, judged_with = iif(judged_with IS NULL, NULL, '') WHERE id = ? AND NOT decided";
  if (project.db.run(sql, found.score, id) > 0) writeShape(project, id, found);
}

/** Unlike a person's deletion this is not undone, so the vectors go too. */
export function discardDetections({ db }: Project, faces: { id: number }[]): void {
  for (const { id } of faces) {
    if (db.run('DELETE FROM faces WHERE id = ? AND NOT decided', id) > 0)
      db.run('DELETE FROM embeddings WHERE face_id = ?', id);
  }
}
