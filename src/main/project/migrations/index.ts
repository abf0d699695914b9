import type { Database } from '../database.ts';
import { format1 } from './001/index.ts';
import { format2 } from './002/index.ts';
import { format3 } from './003/index.ts';

export type Migration = string | ((db: Database) => void);

/** Entry N - 1 brings a project to format version N. A released entry never changes; add another. */
export const migrations: readonly Migration[] = [format1, format2, format3];

export function runMigration(db: Database, migration: Migration): void {
  if (typeof migration === 'string') db.connection.exec(migration);
  else migration(db);
}
