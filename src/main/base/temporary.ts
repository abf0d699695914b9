// Folders in the system's temporary folder. Each bears its process's id, so that what a killed one left can be told.
import { lstatSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeOf } from './errors.ts';

const ours = /^faceset-(?:frames|vectors|copy)-(?:(\d+)-)?\w{6}$/;
const day = 24 * 60 * 60 * 1000;

export function makeTemporaryFolder(purpose: 'frames' | 'vectors' | 'copy'): string {
  return mkdtempSync(join(tmpdir(), `faceset-${purpose}-${process.pid}-`));
}

function hasEnded(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** Deletes those whose process has ended. One that names no process gets a day. */
export function sweepTemporaryFolders(): void {
  const attempt = (work: () => void) => {
    try {
      work();
    } catch {
      // It is another user's, or another Faceset is sweeping too.
    }
  };
  attempt(() => {
    for (const [name, pid] of readdirSync(tmpdir()).map((entry) => ours.exec(entry) ?? [])) {
      if (!name) continue;
      const folder = join(tmpdir(), name);
      attempt(() => {
        if (pid ? hasEnded(Number(pid)) : lstatSync(folder).mtimeMs < Date.now() - day)
          rmSync(folder, { recursive: true, force: true });
      });
    }
  });
}
