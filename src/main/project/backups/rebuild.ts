// Writes a new database of a given format, filled by the caller. Backups and restored projects are both made this way.
import { closeSync, fsyncSync, mkdirSync, openSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { flushFolder } from '../../base/files.ts';
import { renamePatientlySync } from '../../base/rename.ts';
import { Database } from '../database.ts';
import { migrations, runMigration } from '../migrations/index.ts';

/** Made from the pictures and faces, and made again when missing. */
export const derivedTables = [
  'face_changes',
  'face_measures',
  'surroundings',
  'fingerprints',
  'links',
  // Formats 1 and 2 had these for links.
  'duplicate_pairs',
  'face_pairs',
  'map_layouts',
  'map_points',
  'checkpoints',
];

interface SchemaEntry {
  type: string;
  name: string;
  sql: string;
}

/** Ours rather than the file's, which may be the damaged part. */
function schemaOf(version: number): SchemaEntry[] {
  const db = new Database(':memory:');
  try {
    for (const migration of migrations.slice(0, version)) runMigration(db, migration);
    return db.rows("SELECT type, name, sql FROM sqlite_schema WHERE name NOT GLOB 'sqlite_*'");
  } finally {
    db.close();
  }
}

function flush(file: string): void {
  const handle = openSync(file, 'r+');
  try {
    fsyncSync(handle);
  } finally {
    closeSync(handle);
  }
}

/** `fill` gets bare tables, so no trigger or reference is in its way. The file appears whole or not at all. */
export function rebuild<Result>(
  file: string,
  partial: string,
  version: number,
  fill: (db: Database, tables: string[]) => Result,
): Result {
  const schema = schemaOf(version);
  const tables = schema.filter(({ type }) => type === 'table');
  mkdirSync(dirname(partial), { recursive: true });
  rmSync(partial, { force: true });
  const db = new Database(partial);
  try {
    db.connection.exec('PRAGMA foreign_keys = OFF; PRAGMA synchronous = OFF; PRAGMA journal_mode = MEMORY');
    for (const { sql } of tables) db.connection.exec(sql);
    const result = fill(
      db,
      tables.map(({ name }) => name),
    );
    for (const { type, sql } of schema) if (type !== 'table') db.connection.exec(sql);
    db.connection.pragma(`user_version = ${version}`);
    db.close();
    flush(partial);
    // The log of the file that is replaced would be played into the new one.
    for (const suffix of ['-wal', '-shm']) rmSync(file + suffix, { force: true });
    renamePatientlySync(partial, file);
    flushFolder(dirname(file));
    return result;
  } finally {
    db.close();
    rmSync(partial, { force: true });
  }
}
