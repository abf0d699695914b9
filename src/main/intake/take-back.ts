import { rmSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { UserError } from '../base/errors.ts';
import { isInside } from '../base/files.ts';
import { batchesOf } from '../base/lists.ts';
import { thumbnailFile } from '../media/render.ts';
import { inList } from '../project/database.ts';
import { facesInPicture } from '../project/faces/read.ts';
import { dropLabelIfUnused } from '../project/labels.ts';
import { getPictures } from '../project/pictures.ts';
import type { Project } from '../project/project.ts';
import { closeImport, currentImport } from './current-import.ts';
import { workPath } from './incoming.ts';
import { relabelFromSources, statedNames } from './picture-labels.ts';
import { clearQueue, queueLength } from './queue.ts';
import { placeSharedLabels } from './shared-pictures.ts';

export interface TakeBackOptions {
  /** Without it, the last import that is unfinished or has pictures left. */
  number?: number;
  /** Also the pictures that a person has worked on. */
  all?: boolean;
  dryRun?: boolean;
}

export interface TakenBack {
  /** Null if there was none. */
  importNumber: number | null;
  pictures: number;
  faces: number;
  /** Pictures that stay because a person has worked on them. */
  kept: number;
  /** The source of one of its pictures. */
  example: string | null;
  /** An unfinished import was given up. */
  stopped: boolean;
}

interface Brought {
  id: number;
  source: string;
  faces: number;
  /** Another import or a search has brought it too. */
  isShared: number;
  isWorkedOn: number;
}

function broughtBy({ db }: Project, number: number | null): Brought[] {
  return db.rows(
    `SELECT id, source, face_count AS faces,
       EXISTS (SELECT 1 FROM picture_sources WHERE picture_id = pictures.id AND added_in IS NOT :number) AS isShared,
       dismissed OR EXISTS (SELECT 1 FROM erased_boxes WHERE picture_id = pictures.id)
         OR EXISTS (SELECT 1 FROM faces WHERE picture_id = pictures.id AND decided) AS isWorkedOn
     FROM pictures WHERE id IN (SELECT picture_id FROM picture_sources WHERE added_in = :number)`,
    { number },
  );
}

/** The rows go first: a file without one is harmless. A linked original is the user's own, and stays. */
function removePictures(project: Project, ids: number[]): void {
  const { db } = project;
  const [pictures, faces] = [getPictures(project, ids), ids.flatMap((id) => facesInPicture(project, id))];
  project.store(() => {
    db.run(`DELETE FROM pictures WHERE id IN ${inList}`, JSON.stringify(ids));
    db.run(`DELETE FROM embeddings WHERE face_id IN ${inList}`, JSON.stringify(faces.map(({ id }) => id)));
    for (const labelId of new Set([...pictures, ...faces].map((row) => row.labelId)))
      dropLabelIfUnused(project, labelId);
  });
  const copies = pictures.map(({ file }) => file).filter((file) => isInside(project.path('pictures'), file));
  const thumbnails = faces.map(({ thumbnailKey }) => thumbnailFile(project.folder, thumbnailKey));
  for (const file of [...copies, ...thumbnails]) rmSync(file, { force: true });
}

/** The picture stays, without the labels that only this import gave it. */
function withdrawFrom(project: Project, pictureId: number, number: number | null): void {
  const before = statedNames(project, pictureId).length;
  project.db.run('DELETE FROM picture_sources WHERE picture_id = ? AND added_in = ?', pictureId, number);
  if (statedNames(project, pictureId).length < before) relabelFromSources(project, pictureId);
}

/** An import that only corrected an earlier one must not take that one's pictures with it. */
function latestImport({ db }: Project): number | null {
  const [added = null, seen] = ['added_in', 'seen_in'].map((column) =>
    db.value<number | null>(`SELECT max(${column}) FROM picture_sources`),
  );
  if (added === null || added === seen) return added;
  throw new UserError(
    `Import ${seen} has no pictures of its own. To change what it corrected, add the files again with other options. ` +
      `To remove the pictures of import ${added}, give that number.`,
  );
}

/** Removes the pictures that one import added. This is no undo step, and the edits before it can still be undone. */
export async function takeBackImport(
  project: Project,
  { number, all, dryRun }: TakeBackOptions,
): Promise<TakenBack> {
  const current = currentImport(project)?.number;
  const stopped = queueLength(project) > 0 && (number === undefined || number === current);
  const importNumber = number ?? (stopped ? (current ?? null) : latestImport(project));
  const brought = broughtBy(project, importNumber);
  if (number !== undefined && brought.length === 0 && !stopped)
    throw new UserError(`No picture is left of import ${number}.`);
  const {
    going = [],
    kept = [],
    shared = [],
  } = Object.groupBy(brought, ({ isShared, isWorkedOn }) =>
    isShared ? 'shared' : isWorkedOn && !all ? 'kept' : 'going',
  );
  if (!dryRun) {
    if (stopped) {
      clearQueue(project);
      closeImport(project);
      rmSync(workPath(project), { recursive: true, force: true });
    }
    for (const batch of batchesOf(going, 200)) {
      removePictures(
        project,
        batch.map(({ id }) => id),
      );
      await setImmediate();
    }
    project.store(() => shared.forEach(({ id }) => withdrawFrom(project, id, importNumber)));
    await placeSharedLabels(project);
  }
  const faces = going.reduce((sum, picture) => sum + picture.faces, 0);
  return {
    importNumber,
    pictures: going.length,
    faces,
    kept: kept.length,
    example: going[0]?.source ?? null,
    stopped,
  };
}
