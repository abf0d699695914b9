import type { Database } from './database.ts';

/** A JSON value kept with the project. Each feature owns the names that it uses. */
export function readSetting(db: Database, name: string): unknown {
  const json = db.value<string>('SELECT value FROM settings WHERE name = ?', name);
  return json === undefined ? undefined : JSON.parse(json);
}

/** Written inside `project.edit`, it is undone with that step. */
export function writeSetting(db: Database, name: string, value: unknown): void {
  db.run(
    'INSERT INTO settings (name, value) VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET value = excluded.value',
    name,
    JSON.stringify(value),
  );
}
