// Which backups a project has, and which of them it keeps.
import { globSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';

export interface Backup {
  file: string;
  /** When it was made, in milliseconds since 1970. */
  time: number;
  bytes: number;
}

const mostKept = 4;
const mostBytes = 2 ** 30;
/** Older backups are this far apart at least, so that a burst of edits does not push them all out. */
const spacingMs = 30 * 60_000;

/** A file name says when it was made, because copying a project changes the files' own dates. */
export function datedFile(folder: string, kind: 'project' | 'damaged', time = Date.now()): string {
  return join(folder, 'backups', `${kind}-${new Date(time).toISOString().replaceAll(':', '_')}.db`);
}

/** Newest first. */
export function listBackups(folder: string): Backup[] {
  return globSync('project-*Z.db', { cwd: join(folder, 'backups') })
    .map((name) => {
      const file = join(folder, 'backups', name);
      const time = Date.parse(name.slice('project-'.length, -'.db'.length).replaceAll('_', ':'));
      return { file, time, bytes: statSync(file, { throwIfNoEntry: false })?.size ?? 0 };
    })
    .filter(({ time }) => Number.isFinite(time))
    .sort((a, b) => b.time - a.time);
}

/** The newest always stays. */
export function surplusBackups(backups: Backup[]): Backup[] {
  const spaced = backups.filter(
    ({ time }, at) => at === 0 || time - (backups[at + 1]?.time ?? -Infinity) >= spacingMs,
  );
  let total = 0;
  const kept = spaced.filter(({ bytes }, at) => (total += bytes) <= mostBytes || at === 0).slice(0, mostKept);
  return backups.filter((backup) => !kept.includes(backup));
}

export function pruneBackups(folder: string): void {
  for (const { file } of surplusBackups(listBackups(folder))) rmSync(file, { force: true });
}
