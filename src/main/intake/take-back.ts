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
import { findImport, type ImportRecord } from './imports.ts';
import { workPath } from './incoming.ts';
import { relabelFromSources, statedNames } from './picture-labels.ts';
import { clearQueue, queueLength } from './queue.ts';
import { placeSharedLabels } from './shared-pictures.ts';

export interface TakeBackOptions {
  /** Without it, the last import. */
  number?: number;
  /** Also the pictures that a person has worked on. */
  all?: boolean;
  dryRun?: boolean;
}

export interface TakenBack {
  /** Null if there was none. */
  importNumber: number | null;
  sources: string[];
  pictures: number;
  faces: number;
  /** The commonest labels among those faces. */
  labels: { name: string; faces: number }[];
  /** Its entries under Failed. */
  failures: number;
  /** Pictures that stay because a person has worked on them. */
  kept: number;
  /** And those that another import or a search has brought too. */
  shared: number;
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

/** An SQL condition on `pictures`: a person has decided something about it. */
export const isWorkedOn = `(dismissed AND detected_with IS NOT NULL)
  OR EXISTS (SELECT 1 FROM erased_boxes WHERE picture_id = pictures.id)
  OR EXISTS (SELECT 1 FROM faces WHERE picture_id = pictures.id
    AND (decided OR EXISTS (SELECT 1 FROM tag_decisions WHERE face_id = faces.id)))`;

function broughtBy({ db }: Project, number: number): Brought[] {
  return db.rows(
    `SELECT id, source, face_count AS faces,
       EXISTS (SELECT 1 FROM picture_sources WHERE picture_id = pictures.id AND added_in IS NOT :number) AS isShared,
       ${isWorkedOn} AS isWorkedOn
     FROM pictures WHERE id IN (SELECT picture_id FROM picture_sources WHERE added_in = :number)`,
    { number },
  );
}

/** The rows go first: a file without one is harmless. A linked original is the user's own, and stays. */
export function removePictures(project: Project, ids: number[]): void {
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
function withdrawFrom(project: Project, pictureId: number, number: number): void {
  const before = statedNames(project, pictureId).length;
  project.db.run('DELETE FROM picture_sources WHERE picture_id = ? AND added_in = ?', pictureId, number);
  if (statedNames(project, pictureId).length < before) relabelFromSources(project, pictureId);
}

function labelsOf({ db }: Project, pictureIds: number[]): TakenBack['labels'] {
  return db.rows(
    `SELECT name, count(*) AS faces FROM faces JOIN labels ON labels.id = label_id
     WHERE picture_id IN ${inList} GROUP BY name ORDER BY faces DESC, name LIMIT 10`,
    JSON.stringify(pictureIds),
  );
}

/** An import that only corrected an earlier one must not take that one's pictures with it. */
function refuseCorrection({ db }: Project, { number }: ImportRecord): void {
  const earlier = db.value<number | null>(
    'SELECT max(added_in) FROM picture_sources WHERE seen_in = ?',
    number,
  );
  if (earlier)
    throw new UserError(
      `Import ${number} has no pictures of its own. To change what it corrected, add the files again with other options. ` +
        `To remove the pictures of import ${earlier}, give that number.`,
    );
}

/** It leaves the list once nothing is left of it, and so do the corrections to it. */
function forgetImport({ db }: Project, { number, sources }: ImportRecord): void {
  db.run('DELETE FROM failures WHERE added_in = ?', number);
  db.run("UPDATE imports SET state = 'cancelled' WHERE number = ? AND state = 'unfinished'", number);
  db.run(
    `DELETE FROM imports WHERE (number = :number OR (number > :number AND sources = :sources AND state <> 'unfinished'))
       AND NOT EXISTS (SELECT 1 FROM picture_sources WHERE added_in = number)
       AND NOT EXISTS (SELECT 1 FROM failures WHERE added_in = number)`,
    { number, sources: JSON.stringify(sources) },
  );
}

/** Removes the pictures that one import added. This is no undo step, and the edits before it can still be undone. */
export async function takeBackImport(
  project: Project,
  { number, all, dryRun }: TakeBackOptions,
): Promise<TakenBack> {
  const record = findImport(project, number);
  if (!record && number !== undefined) throw new UserError(`No picture is left of import ${number}.`);
  // The sample's pictures, and those that an earlier version queued, wait without a number.
  const stopped = queueLength(project) > 0 && (number === undefined || record?.state === 'unfinished');
  const target = stopped && record?.state !== 'unfinished' ? undefined : record;
  const brought = target ? broughtBy(project, target.number) : [];
  const failures = project.db.count('SELECT count(*) FROM failures WHERE added_in = ?', target?.number ?? 0);
  if (target?.state === 'finished' && brought.length + failures === 0) refuseCorrection(project, target);
  const {
    going = [],
    kept = [],
    shared = [],
  } = Object.groupBy(brought, ({ isShared, isWorkedOn }) =>
    isShared ? 'shared' : isWorkedOn && !all ? 'kept' : 'going',
  );
  const ids = going.map(({ id }) => id);
  const taken: TakenBack = {
    importNumber: target?.number ?? null,
    sources: target?.sources ?? [],
    pictures: going.length,
    faces: going.reduce((sum, picture) => sum + picture.faces, 0),
    labels: labelsOf(project, ids),
    failures,
    kept: kept.length,
    shared: shared.length,
    example: going[0]?.source ?? null,
    stopped,
  };
  if (dryRun) return taken;
  if (stopped) {
    clearQueue(project);
    rmSync(workPath(project), { recursive: true, force: true });
  }
  if (!target) return taken;
  for (const batch of batchesOf(ids, 200)) {
    removePictures(project, batch);
    await setImmediate();
  }
  project.store(() => {
    for (const { id } of shared) withdrawFrom(project, id, target.number);
    forgetImport(project, target);
  });
  await placeSharedLabels(project);
  return taken;
}
