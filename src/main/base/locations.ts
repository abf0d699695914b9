import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** A path inside the installed package or the checkout. */
export function packagePath(...parts: string[]): string {
  return resolve(import.meta.dirname, '../../..', ...parts);
}

function systemDataFolder(): string {
  if (process.platform === 'win32') return process.env.APPDATA ?? join(homedir(), 'AppData', 'Roaming');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  return process.env.XDG_DATA_HOME ?? join(homedir(), '.local', 'share');
}

/** A path among the user's preferences, added models and logs. */
export function userPath(...parts: string[]): string {
  return resolve(process.env.FACESET_HOME ?? join(systemDataFolder(), 'faceset'), ...parts);
}

/** Where new projects go unless the user picks another place. */
export function projectsFolder(): string {
  return process.env.FACESET_HOME ? userPath('projects') : join(homedir(), 'Faceset');
}
