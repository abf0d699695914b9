import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname } from 'node:path';
import { userPath } from '../base/locations.ts';

const largestBytes = 1_000_000;

export function logFile(): string {
  return userPath('logs', 'faceset.log');
}

/** The log is meant to be attached to bug reports, so it holds no token and no name of a home folder. */
export function withoutSecrets(text: string, home = homedir()): string {
  const masked = text.replace(/(token=|Bearer )[\w-]+/gi, '$1[token]');
  return home.length > 1 ? masked.replaceAll(home, '~') : masked;
}

/** Written at once, so that the last line before a crash is there. A full file becomes `faceset.log.old`. */
export function log(source: 'app' | 'engine' | 'page', text: string): void {
  const file = logFile();
  try {
    mkdirSync(dirname(file), { recursive: true });
    if ((statSync(file, { throwIfNoEntry: false })?.size ?? 0) > largestBytes)
      renameSync(file, `${file}.old`);
    appendFileSync(file, `${new Date().toISOString()} ${source}: ${withoutSecrets(text)}\n`);
  } catch {
    // A full disk must not stop the app, and there is nowhere left to say so.
  }
}
