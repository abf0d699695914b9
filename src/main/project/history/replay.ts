// Applies recorded changes to a project in which imports and other jobs may have come between.
import { randomUUID } from 'node:crypto';
import { codeOf } from '../../base/errors.ts';
import { quoted, type Database } from '../database.ts';
import { handOverLabel } from '../faces/hand-over-label.ts';
import { keyOf, type Change, type Values } from './changes.ts';

/** False if the row refers to one that has gone, or is to be deleted while another refers to it. */
function write(db: Database, { table, id, before, after }: Change): boolean {
  const [name, key] = [quoted(table), keyOf(table)];
  const columns = Object.keys(after ?? {}).map(quoted);
  const sql = !after
    ? `DELETE FROM ${name} WHERE ${key} = ?`
    : before
      ? `UPDATE ${name} SET ${columns.map((column) => `${column} = ?`).join()} WHERE ${key} = ?`
      : `INSERT INTO ${name} (${columns.join()}, ${key}) VALUES (${'?, '.repeat(columns.length)}?)
         ON CONFLICT (${key}) DO NOTHING`;
  try {
    db.run(sql, ...Object.values(after ?? {}), id);
    return true;
  } catch (error) {
    if (codeOf(error) !== 'SQLITE_CONSTRAINT_FOREIGNKEY') throw error;
    return false;
  }
}

/** A label that gets its name back takes in the one that an import has since made under that name. */
function writeLabel(db: Database, change: Change): void {
  const namesake = db.value<number>(
    'SELECT id FROM labels WHERE name = ? AND id <> ?',
    change.after?.name ?? null,
    change.id,
  );
  const isThere = db.value('SELECT 1 FROM labels WHERE id = ?', change.id) !== undefined;
  if (namesake === undefined) return void write(db, change);
  if (isThere !== (change.before !== null)) return;
  db.run('UPDATE labels SET name = ? WHERE id = ?', randomUUID(), namesake);
  write(db, change);
  handOverLabel(db, namesake, Number(change.id));
  db.run('DELETE FROM labels WHERE id = ?', namesake);
}

function withoutLostLabels(db: Database, face: Values): Values {
  const isLost = (column: string) =>
    ['claim_id', 'judged_label_id', 'name_id'].includes(column) &&
    db.value('SELECT 1 FROM labels WHERE id = ?', face[column]) === undefined;
  return Object.fromEntries(
    Object.entries(face).map(([column, value]) => [column, isLost(column) ? null : value]),
  );
}

/** A label that a later import has come to use stays, and a picture that has been removed stays away. */
export function applyChange(db: Database, change: Change): void {
  if (change.table === 'labels') writeLabel(db, change);
  else if (!write(db, change) && change.table === 'faces' && change.after)
    write(db, { ...change, after: withoutLostLabels(db, change.after) });
}
