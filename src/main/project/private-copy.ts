// SQLite needs to write beside a database even to read it, which a read-only or full disk does not allow.
import { copyFileSync, existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { makeTemporaryFolder } from '../base/temporary.ts';
import { Database } from './database.ts';

export interface PrivateCopy {
  db: Database;
  discard(): void;
}

/** Where the header says which kind of journal the file has. */
const journalBytes = [18, 20] as const;

/** The log may hold edits that are not in the main file yet. */
export function copyWithLog(file: string, copy: string): void {
  for (const suffix of ['', '-wal'])
    if (existsSync(file + suffix)) copyFileSync(file + suffix, copy + suffix);
}

/** While another process writes, only SQLite can take a consistent copy. */
function copyLive(file: string, copy: string): void {
  const db = new Database(file, { readonly: true });
  try {
    db.run('VACUUM INTO ?', copy);
  } finally {
    db.close();
  }
}

function copyInMemory(file: string): PrivateCopy {
  return { db: new Database(readFileSync(file).fill(1, ...journalBytes)), discard: () => undefined };
}

/** What is written to the copy is not kept. */
export function privateCopy(file: string, inUse: boolean): PrivateCopy {
  let folder: string | undefined;
  const discard = (): void => void (folder && rmSync(folder, { recursive: true, force: true }));
  try {
    folder = makeTemporaryFolder('copy');
    (inUse ? copyLive : copyWithLog)(file, join(folder, 'project.db'));
    return { db: new Database(join(folder, 'project.db')), discard };
  } catch (error) {
    discard();
    // The temporary folder may be on the same full disk. Memory will do, unless the log holds edits.
    if (statSync(`${file}-wal`, { throwIfNoEntry: false })?.size) throw error;
    return copyInMemory(file);
  }
}
