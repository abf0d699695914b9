import { batchesOf } from '../../base/lists.ts';
import { inList } from '../../project/database.ts';
import type { Project } from '../../project/project.ts';
import { currentImport } from '../imports.ts';
import { isWorkedOn, removePictures } from '../take-back.ts';
import { framesOfVideo, type KnownVideo } from './known-video.ts';

export interface Replaced {
  /** Frames of an earlier reading. */
  removed: number;
  workedOn: number;
}

function assignToImport(project: Project, video: KnownVideo, column: 'added_in' | 'seen_in'): number {
  return project.db.run(
    `UPDATE picture_sources SET ${column} = ? WHERE source = ? AND picture_id IN ${inList}`,
    ...[currentImport(project)?.number ?? null, video.source, JSON.stringify(framesOfVideo(project, video))],
  );
}

/** Notes that the current import has met the video's frames again, and counts them. */
export const markSeen = (project: Project, video: KnownVideo): number =>
  assignToImport(project, video, 'seen_in');

/** Removes what earlier readings kept of the video up to this time, unless this one keeps it or a person has worked on it. */
export function replaceEarlier(
  project: Project,
  video: KnownVideo,
  reading: string,
  until: number,
): Replaced {
  const isEarlier = ':reading IS NOT (SELECT reading FROM video_frames WHERE picture_id = pictures.id)';
  const addedIn =
    '(SELECT added_in FROM picture_sources WHERE picture_id = pictures.id AND source = :source)';
  const values = { reading, until, number: currentImport(project)?.number ?? null };
  const framesWhere = (condition: string) => framesOfVideo(project, video, condition, values);
  const going = framesWhere(`time <= :until AND ${isEarlier} AND NOT (${isWorkedOn})`);
  for (const batch of batchesOf(going, 200)) removePictures(project, batch);
  if (going.length === 0 && framesWhere(`${addedIn} = :number`).length === 0)
    return { removed: 0, workedOn: 0 };
  const workedOn = framesWhere(`${addedIn} IS NOT :number AND (${isWorkedOn})`).length;
  // Taking this import back must not leave the frames that both readings chose.
  assignToImport(project, video, 'added_in');
  return { removed: going.length, workedOn };
}
