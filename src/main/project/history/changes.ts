import { codeOf } from '../../base/errors.ts';
import type { Database } from '../database.ts';

export type Values = Record<string, string | number | null>;

/**
 * What an edit did to one row. An insert has no `before` and a delete no `after`. An update holds only the
 * columns that changed, so undoing it leaves alone whatever jobs have written to the others since.
 */
export interface Change {
  table: string;
  id: number;
  before: Values | null;
  after: Values | null;
}

export function inverseOf(changes: Change[]): Change[] {
  return changes.map((change) => ({ ...change, before: change.after, after: change.before })).reverse();
}

// Stored names end up in SQL, and a project can come from anyone.
const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

function deleteUnlessUsed(db: Database, { table, id }: Change): void {
  try {
    db.run(`DELETE FROM ${quoted(table)} WHERE id = ?`, id);
  } catch (error) {
    // A label that a later import has come to use stays.
    if (codeOf(error) !== 'SQLITE_CONSTRAINT_FOREIGNKEY') throw error;
  }
}

export function applyChange(db: Database, change: Change): void {
  const { table, id, before, after } = change;
  if (!after) return deleteUnlessUsed(db, change);
  const columns = Object.keys(after).map(quoted);
  const sql = before
    ? `UPDATE ${quoted(table)} SET ${columns.map((column) => `${column} = ?`).join()} WHERE id = ?`
    : `INSERT INTO ${quoted(table)} (${columns.join()}, id) VALUES (${'?, '.repeat(columns.length)}?)
       ON CONFLICT (id) DO NOTHING`;
  db.run(sql, ...Object.values(after), id);
}
