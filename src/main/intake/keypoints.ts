import type { Point } from '../../shared/geometry.ts';
import type { Project } from '../project/project.ts';

/** A joint of a body, in upright original pixels. */
export interface Keypoint extends Point {
  name: string;
}

export function keypointsOf({ db }: Project, pictureId: number): Keypoint[] {
  const points = db.value<string>('SELECT points FROM keypoints WHERE picture_id = ?', pictureId);
  return JSON.parse(points ?? '[]') as Keypoint[];
}

export function storeKeypoints({ db }: Project, pictureId: number, points: Keypoint[]): void {
  db.run('INSERT OR REPLACE INTO keypoints VALUES (?, ?)', pictureId, JSON.stringify(points));
}
