import type { Database } from './database.ts';

/** A JSON value kept with the project. Each feature owns the names that it uses. */
export function readSetting(db: Database, name: string): unknown {
  const json = db.value<string>('SELECT value FROM settings WHERE name = ?', name);
  return json === undefined ? undefined : JSON.parse(json);
}

export function writeSetting(db: Database, name: string, value: unknown): void {
  db.run('INSERT OR REPLACE INTO settings (name, value) VALUES (?, ?)', name, JSON.stringify(value));
}
