import { counted } from '../../shared/text.ts';
import { codeOf, restoreAdvice } from '../base/errors.ts';
import { oneLine } from '../base/escape.ts';
import { quoted, type Database } from '../project/database.ts';
import { handOverLabel } from '../project/faces/hand-over-label.ts';
import type { Check } from './check.ts';

function faultsIn(db: Database): string[] {
  try {
    return db.values<string>('PRAGMA integrity_check(5)').filter((line) => line !== 'ok');
  } catch (error) {
    if (!codeOf(error)?.startsWith('SQLITE_CORRUPT')) throw error;
    return ['some of it cannot be read'];
  }
}

export const integrity: Check = ({ project: { db } }) => {
  const faults = faultsIn(db);
  if (faults.length === 0) return [];
  const text = `project.db is damaged: ${oneLine(faults.join('; '))}.`;
  // An index can be rebuilt in place. Anything else takes a rescue, for which the project must be closed.
  return faults.every((fault) => fault.includes('index'))
    ? [{ text, repair: () => db.connection.exec('REINDEX') }]
    : [{ text: `${text} ${restoreAdvice}.` }];
};

export const references: Check = ({ project }) => {
  const { db } = project;
  const dangling = db.rows<{ table: string; rowid: number; parent: string }>('PRAGMA foreign_key_check');
  if (dangling.length === 0) return [];
  const repair = (): void =>
    db.transaction(() => {
      const lostLabels = db.values<number>(
        `SELECT claim_id FROM faces UNION SELECT judged_label_id FROM faces UNION SELECT name_id FROM faces
         UNION SELECT label_id FROM pictures EXCEPT SELECT id FROM labels EXCEPT SELECT NULL`,
      );
      for (const labelId of lostLabels) handOverLabel(project.db, labelId, null);
      for (const { table, rowid } of db.rows<(typeof dangling)[number]>('PRAGMA foreign_key_check')) {
        if (rowid !== null) db.run(`DELETE FROM ${quoted(table)} WHERE rowid = ?`, rowid);
      }
    });
  return [{ text: `Rows that refer to something that is gone: ${dangling.length}.`, repair }];
};

export const faceCounts: Check = ({ project: { db } }) => {
  const trueCount = '(SELECT count(*) FROM faces WHERE picture_id = pictures.id)';
  const wrong = db.count(`SELECT count(*) FROM pictures WHERE face_count <> ${trueCount}`);
  const repair = (): number => db.run(`UPDATE pictures SET face_count = ${trueCount}`);
  return wrong > 0
    ? [{ text: `The number of faces is wrong for ${counted(wrong, 'picture')}.`, repair }]
    : [];
};
