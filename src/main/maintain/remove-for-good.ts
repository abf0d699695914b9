import { rmSync } from 'node:fs';
import { relative } from 'node:path';
import { isInside } from '../base/files.ts';
import { forgetSplits } from '../export/split-memory.ts';
import { forgetTraining } from '../learn/forget.ts';
import { inList } from '../project/database.ts';
import { getLabel } from '../project/labels.ts';
import { getPictures } from '../project/pictures.ts';
import type { Project } from '../project/project.ts';
import { readSetting, writeSetting } from '../project/settings.ts';

export interface Removal {
  faces: number;
  pictures: number;
  /** Other people's faces that go too, because they are in the same pictures. */
  otherFaces: number;
}

/** Written with the removal and cleared after it, so that one that is killed halfway is finished later. */
const unfinishedRemoval = 'filesToRemove';

function pictureIdsOf({ db }: Project, labelId: number): number[] {
  return db.values(
    'SELECT picture_id FROM faces WHERE label_id = :labelId UNION SELECT id FROM pictures WHERE label_id = :labelId',
    { labelId },
  );
}

export function planRemoval(project: Project, labelId: number): Removal {
  const pictureIds = pictureIdsOf(project, labelId);
  const faces = project.db.count('SELECT count(*) FROM faces WHERE label_id = ?', labelId);
  const allFaces = project.db.count(
    `SELECT count(*) FROM faces WHERE picture_id IN ${inList}`,
    JSON.stringify(pictureIds),
  );
  return { faces, pictures: pictureIds.length, otherFaces: allFaces - faces };
}

export function finishRemoval(project: Project): void {
  const { db } = project;
  const files = readSetting(db, unfinishedRemoval) as string[] | undefined;
  if (!files) return;
  // A linked original is the user's own file, and stays.
  const stored = files
    .map((file) => project.path(file))
    .filter((file) => isInside(project.path('pictures'), file));
  for (const file of stored) rmSync(file, { force: true });
  for (const folder of ['cache', 'backups']) rmSync(project.path(folder), { recursive: true, force: true });
  // Deleted rows linger in free pages and in the log until both are rewritten.
  writeSetting(db, unfinishedRemoval, []);
  db.connection.exec('VACUUM');
  db.run('DELETE FROM settings WHERE name = ?', unfinishedRemoval);
  db.connection.pragma('wal_checkpoint(TRUNCATE)');
}

/** Deletes a label with its faces, their pictures and vectors, and the whole undo history. There is no way back. */
export function removeForGood(project: Project, labelId: number): Removal {
  const { db } = project;
  const { name } = getLabel(project, labelId);
  const removal = planRemoval(project, labelId);
  const pictureIds = pictureIdsOf(project, labelId);
  const pictures = getPictures(project, pictureIds);
  const files = pictures.map(({ file }) => relative(project.folder, file));
  forgetSplits(
    project.folder,
    pictures.map(({ hash }) => hash),
    labelId,
  );
  db.transaction(() => {
    writeSetting(db, unfinishedRemoval, files);
    db.run(`DELETE FROM pictures WHERE id IN ${inList}`, JSON.stringify(pictureIds));
    db.run('DELETE FROM embeddings WHERE face_id NOT IN (SELECT id FROM faces)');
    db.run('DELETE FROM labels WHERE id = ?', labelId);
    db.run('DELETE FROM edits');
    forgetTraining(project);
    db.run(
      "UPDATE imports SET sources = '[]', options = NULL, account = NULL WHERE instr(concat(sources, options, account), ?)",
      JSON.stringify(name).slice(1, -1),
    );
    db.run("DELETE FROM import_queue WHERE item ->> 'label' = ?", name);
    db.run("DELETE FROM import_steps WHERE step ->> 'label' = ?", name);
    db.run("DELETE FROM searches WHERE search ->> 'label' = ?", name);
    db.run("DELETE FROM failures WHERE instr('/' || replace(source, '\\', '/'), '/' || ? || '/')", name);
  });
  finishRemoval(project);
  project.emit('changed', 'edit');
  return removal;
}
