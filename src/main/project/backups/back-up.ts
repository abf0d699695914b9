import { join } from 'node:path';
import { defineTask } from '../../jobs/task.ts';
import { databaseName, quoted } from '../database.ts';
import { migrations } from '../migrations/index.ts';
import { derivedTables, rebuild } from './rebuild.ts';
import { datedFile, listBackups, pruneBackups } from './rotation.ts';

/** A backup of this size is made after every change. A larger one waits a minute for each such size more. */
const cheapBytes = 10 * 2 ** 20;

/** Vectors and the undo history are most of a database, and neither is labelling. */
function worthKeeping(table: string): string {
  if (table === 'embeddings') return "model LIKE 'imported:%'";
  return String(table !== 'edits' && !derivedTables.includes(table));
}

/** For how long another backup would cost more than it is worth. */
export function msUntilBackupIsDue(folder: string): number {
  const [last] = listBackups(folder);
  if (!last) return 0;
  const intervalMs = Math.floor(last.bytes / cheapBytes) * 60_000;
  return Math.max(0, Math.min(intervalMs, last.time + intervalMs - Date.now()));
}

/** Only for the project's writer. A damaged database fails here, so it never pushes out a good backup. */
export function backUp(folder: string): void {
  const file = datedFile(folder, 'project', Math.max(Date.now(), (listBackups(folder)[0]?.time ?? 0) + 1));
  rebuild(file, join(folder, 'backups', 'next.partial'), migrations.length, (db, tables) => {
    db.run('ATTACH ? AS live', join(folder, databaseName));
    db.transaction(() => {
      for (const table of [...tables, 'sqlite_sequence']) {
        const [name, columns] = [quoted(table), db.columnsOf(table).map(quoted).join()];
        db.run(`DELETE FROM main.${name}`);
        db.run(`INSERT INTO main.${name} SELECT ${columns} FROM live.${name} WHERE ${worthKeeping(table)}`);
      }
    });
    db.run('DETACH live');
  });
  pruneBackups(folder);
}

export const backUpTask = defineTask(import.meta.url, 'backUpTask', backUp);
