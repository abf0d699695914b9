import { existsSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { isInside } from '../base/files.ts';
import { sweepTemporaryFolders } from '../base/temporary.ts';
import { forgetSplits } from '../export/split-memory.ts';
import { incomingPath } from '../intake/incoming.ts';
import { forgetTraining } from '../learn/forget.ts';
import { inList } from '../project/database.ts';
import { handOverLabel } from '../project/faces/hand-over-label.ts';
import { getLabel } from '../project/labels.ts';
import { getPictures } from '../project/pictures.ts';
import type { Project } from '../project/project.ts';
import { readSetting, writeSetting } from '../project/settings.ts';
import { strayPictureFiles } from './file-checks.ts';

export interface Removal {
  faces: number;
  /** With the stored files that the database does not list, which may show anyone. */
  pictures: number;
  /** Other people's faces that go too, because they are in the same pictures. */
  otherFaces: number;
}

/** Written with the removal and cleared after it, so that one that is killed halfway is finished later. */
const unfinishedRemoval = 'filesToRemove';

const isNamed = (text: string) => `${text} IN (SELECT value FROM json_each(:names))`;

/** Its name, and those that its pictures came under before it was renamed or merged, as JSON. */
function namesOf(project: Project, labelId: number): string {
  const former = project.db.values<string>(
    `SELECT DISTINCT labels ->> 0 FROM picture_sources JOIN pictures ON id = picture_id
     WHERE label_id = ? GROUP BY id HAVING count(*) = 1 AND labels ->> 0 NOT IN (SELECT name FROM labels)`,
    labelId,
  );
  return JSON.stringify([getLabel(project, labelId).name, ...former]);
}

/** Whatever a source, a model or a person ties to the label. Only a model's guess that was overruled does not count. */
function pictureIdsOf(project: Project, labelId: number): number[] {
  const own = project.db.values<number>(
    `SELECT picture_id FROM faces WHERE :labelId IN (label_id, claim_id, name_id) OR ${isNamed('given_label')}
       OR (judged_label_id = :labelId AND NOT settled AND named IS NULL AND NOT instr(refused, ',' || judged_label_id || ','))
     UNION SELECT id FROM pictures WHERE label_id = :labelId
     UNION SELECT picture_id FROM picture_sources, json_each(labels) AS label
       WHERE ${isNamed('label.value')}`,
    { labelId, names: namesOf(project, labelId) },
  );
  // A video's frame is stored once for each track, so the person is in the others' copies too.
  return project.db.values(
    `WITH own AS (SELECT id, video, time, sequence FROM pictures WHERE id IN ${inList})
     SELECT id FROM own UNION SELECT id FROM pictures WHERE (video, time) IN (SELECT video, time FROM own)
     UNION SELECT picture_id FROM frame_faces WHERE sequence IN (SELECT sequence FROM own)`,
    JSON.stringify(own),
  );
}

export function planRemoval(project: Project, labelId: number): Removal {
  const pictureIds = pictureIdsOf(project, labelId);
  const faces = project.db.count('SELECT count(*) FROM faces WHERE label_id = ?', labelId);
  const allFaces = project.db.count(
    `SELECT count(*) FROM faces WHERE picture_id IN ${inList}`,
    JSON.stringify(pictureIds),
  );
  const pictures = pictureIds.length + strayPictureFiles(project).length;
  return { faces, pictures, otherFaces: allFaces - faces };
}

/** Uploads, unpacked archives and frames that no waiting part of an import needs. */
function spareIncomingFiles(project: Project): string[] {
  if (!existsSync(incomingPath(project))) return [];
  const needed = new Set(
    project.db.values<string>(
      "SELECT item ->> 'file' FROM import_queue UNION SELECT step ->> 'file' FROM import_steps",
    ),
  );
  for (const path of needed) if (path) needed.add(dirname(path));
  return readdirSync(incomingPath(project), { recursive: true, withFileTypes: true })
    .map(({ parentPath, name }) => join(parentPath, name))
    .filter((path) => !needed.has(path));
}

export function finishRemoval(project: Project): void {
  const { db } = project;
  const files = readSetting(db, unfinishedRemoval) as string[] | undefined;
  if (!files) return;
  // A linked original is the user's own file, and stays.
  const stored = files
    .map((file) => project.path(file))
    .filter((file) => ['pictures', 'incoming'].some((folder) => isInside(project.path(folder), file)));
  for (const path of [...stored, project.path('cache'), project.path('backups')])
    rmSync(path, { recursive: true, force: true });
  sweepTemporaryFolders();
  // Deleted rows linger in free pages and in the log until both are rewritten.
  writeSetting(db, unfinishedRemoval, []);
  db.connection.exec('VACUUM');
  db.run('DELETE FROM settings WHERE name = ?', unfinishedRemoval);
  db.connection.pragma('wal_checkpoint(TRUNCATE)');
}

/** Finds a name as words of a path, an address or a message: `Ada_Lovelace_01.jpg`, `ada%20lovelace`. */
function mentionOf(names: string[]): RegExp {
  const spellings = names
    .flatMap((name) => [
      name,
      name.normalize('NFD'),
      encodeURIComponent(name),
      JSON.stringify(name).slice(1, -1),
    ])
    .map((name) => name.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&').replace(/[ _-]+/g, '[ _+.-]*'));
  return new RegExp(`(?<!\\p{Script=Latin})(${spellings.join('|')})(?!\\p{Script=Latin})`, 'iu');
}

function forgetName({ db }: Project, names: string): void {
  const mention = mentionOf(JSON.parse(names) as string[]);
  db.connection.function('mentions', (text) => Number(mention.test(String(text ?? ''))));
  const isAbout = (json: string) =>
    `EXISTS (SELECT 1 FROM json_tree(${json}) WHERE (key = 'label' OR path = '$.others') AND ${isNamed('atom')})`;
  // Nobody knows yet who is in the files of a step that lists or labels them.
  db.run(`DELETE FROM import_steps WHERE kind IN ('list', 'labels') OR ${isAbout('step')}`, { names });
  db.run(`DELETE FROM import_queue WHERE ${isAbout('item')}`, { names });
  for (const table of ['picture_tags', 'tag_decisions'])
    db.run(`DELETE FROM ${table} WHERE ${isNamed('tag')}`, { names });
  db.run(`UPDATE picture_sources SET guess = NULL WHERE ${isNamed('guess')}`, { names });
  db.run('DELETE FROM failures WHERE mentions(source) OR mentions(reason)');
  db.run("DELETE FROM settings WHERE name = 'exportSettings' AND mentions(value)");
  db.run(`UPDATE settings SET value = (
            SELECT json_group_array(json(preset.value)) FROM json_each(settings.value) AS preset
            WHERE NOT mentions(json_extract(preset.value, '$.name', '$.settings.labels'))
          ) WHERE name = 'exportPresets'`);
  db.run(`UPDATE imports SET sources = '[]', options = NULL, account = NULL
          WHERE mentions(concat(sources, options, account))`);
}

/** Deletes a label with its faces, their pictures and vectors, and the whole undo history. There is no way back. */
export function removeForGood(project: Project, labelId: number): Removal {
  const { db } = project;
  const removal = planRemoval(project, labelId);
  const names = namesOf(project, labelId);
  const pictures = getPictures(project, pictureIdsOf(project, labelId));
  const ids = JSON.stringify(pictures.map(({ id }) => id));
  const stored = [...pictures.map(({ file }) => file), ...strayPictureFiles(project)];
  forgetSplits(
    project.folder,
    pictures.map(({ hash }) => hash),
    labelId,
  );
  db.transaction(() => {
    db.run(`DELETE FROM failures WHERE source IN (SELECT source FROM pictures WHERE id IN ${inList})`, ids);
    db.run(`DELETE FROM pictures WHERE id IN ${inList}`, ids);
    db.run('DELETE FROM embeddings WHERE face_id NOT IN (SELECT id FROM faces)');
    db.run('DELETE FROM videos WHERE id NOT IN (SELECT video_id FROM video_frames)');
    handOverLabel(db, labelId, null);
    db.run('DELETE FROM labels WHERE id = ?', labelId);
    db.run('DELETE FROM edits');
    forgetTraining(project);
    forgetName(project, names);
    const files = [...stored, ...spareIncomingFiles(project)].map((file) => relative(project.folder, file));
    writeSetting(db, unfinishedRemoval, files);
  });
  finishRemoval(project);
  project.emit('changed', 'edit');
  return removal;
}
