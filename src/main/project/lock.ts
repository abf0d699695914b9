import Sqlite from 'better-sqlite3';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, UserError } from '../base/errors.ts';

export interface Lock {
  release(): void;
}

export class ProjectInUse extends UserError {}

// Long enough for a process that was just killed or closed to let go.
const patienceMs = 1000;

function readHolder(note: string): string {
  try {
    return readFileSync(note, 'utf8') || 'another Faceset';
  } catch {
    return 'another Faceset';
  }
}

/**
 * Makes this process the project's only writer. The lock is SQLite's own on an empty file: the system
 * drops it when the process dies, so it is never stale.
 */
export function lockProject(folder: string, holder: string): Lock {
  const note = join(folder, '.lock-holder');
  const lock = new Sqlite(join(folder, '.lock'), { timeout: patienceMs });
  try {
    lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
  } catch (error) {
    lock.close();
    if (codeOf(error) !== 'SQLITE_BUSY') throw error;
    throw new ProjectInUse(
      `${folder} is in use by ${readHolder(note)}. Close that, or let it finish, and try again.`,
    );
  }
  try {
    writeFileSync(note, `${holder} (process ${process.pid})`);
  } catch {
    // The note only improves a message; a full disk must not keep people from their project.
  }
  return {
    release() {
      rmSync(note, { force: true });
      lock.close();
    },
  };
}
