import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../base/errors.ts';
import { renamePatientlySync } from '../base/rename.ts';
import type { Database } from './database.ts';
import { migrations, runMigration } from './migrations/index.ts';

export function formatVersion(db: Database): number {
  return db.count('PRAGMA user_version');
}

export function refuseNewerFormat(db: Database, folder: string, steps = migrations): void {
  const version = formatVersion(db);
  if (version <= steps.length) return;
  throw new UserError(
    `${folder} was saved by a newer Faceset (format ${version}; this one reads up to ${steps.length}). ` +
      'Update Faceset to open it. Nothing was changed.',
  );
}

function backUpFormat(db: Database, folder: string, version: number): void {
  const backup = join(folder, 'backups', `project-format-${version}.db`);
  const partial = `${backup}.partial`;
  mkdirSync(join(folder, 'backups'), { recursive: true });
  rmSync(partial, { force: true });
  db.run('VACUUM INTO ?', partial);
  renamePatientlySync(partial, backup);
}

/** Each step is one transaction, checked before it commits, after a backup of the format that it leaves. */
export function migrate(db: Database, folder: string, steps = migrations, { backUp = true } = {}): void {
  refuseNewerFormat(db, folder, steps);
  for (let version = formatVersion(db); version < steps.length; version++) {
    if (backUp && version > 0) backUpFormat(db, folder, version);
    // Otherwise a table that is rebuilt would take the rows that refer to it along.
    db.connection.pragma('foreign_keys = OFF');
    try {
      db.transaction(() => {
        runMigration(db, steps[version]!);
        if (db.rows('PRAGMA foreign_key_check').length > 0) {
          throw new UserError(
            `${folder} could not be brought to format ${version + 1}, and is left as it was.`,
          );
        }
        db.connection.pragma(`user_version = ${version + 1}`);
      });
    } finally {
      db.connection.pragma('foreign_keys = ON');
    }
  }
}
