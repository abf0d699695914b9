import { counted } from '../../shared/text.ts';
import { handOverLabel } from '../project/faces/membership.ts';
import type { Check } from './check.ts';

export const integrity: Check = ({ project: { db } }) => {
  const faults = db.values<string>('PRAGMA integrity_check(5)').filter((line) => line !== 'ok');
  if (faults.length === 0) return [];
  const text = `project.db is damaged: ${faults.join('; ')}.`;
  // An index can be rebuilt from its table; a table cannot be rebuilt from anything.
  return faults.every((fault) => fault.includes('index'))
    ? [{ text, repair: () => db.connection.exec('REINDEX') }]
    : [{ text: `${text} Restore it from a copy, or add the pictures folder to a new project.` }];
};

export const references: Check = ({ project }) => {
  const { db } = project;
  const dangling = db.rows<{ table: string; rowid: number; parent: string }>('PRAGMA foreign_key_check');
  if (dangling.length === 0) return [];
  const repair = (): void =>
    db.transaction(() => {
      const lostLabels = db.values<number>(
        'SELECT label_id FROM faces UNION SELECT label_id FROM pictures EXCEPT SELECT id FROM labels EXCEPT SELECT NULL',
      );
      for (const labelId of lostLabels) handOverLabel(project, labelId, null);
      for (const { table, rowid } of db.rows<(typeof dangling)[number]>('PRAGMA foreign_key_check')) {
        if (rowid !== null) db.run(`DELETE FROM "${table.replaceAll('"', '""')}" WHERE rowid = ?`, rowid);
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
