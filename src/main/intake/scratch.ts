import { mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { JobControl } from '../jobs/control.ts';
import { Database } from '../project/database.ts';
import type { Project } from '../project/project.ts';

// Lists as long as an import live in throwaway databases, so that memory does not grow with them.

/** A new database inside one long transaction. The empty name gives one that goes when it is closed. */
export function openScratch(file = ''): Database {
  if (file) {
    mkdirSync(dirname(file), { recursive: true });
    rmSync(file, { force: true });
  }
  const db = new Database(file);
  db.connection.unsafeMode();
  db.connection.exec('PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN');
  return db;
}

/** The rows of a table in order, read a page at a time so that the caller may write meanwhile. */
export function* pagesOf<Row extends { id: number }>(
  db: Database,
  table: string,
  condition = 'true',
): Generator<Row[]> {
  for (let after = 0; ;) {
    const page = db.rows<Row>(
      `SELECT * FROM ${table} WHERE id > ? AND ${condition} ORDER BY id LIMIT 500`,
      after,
    );
    if (page.length === 0) return;
    yield page;
    after = page.at(-1)!.id;
  }
}

/** How a worker hands the engine more records than would fit in a message. */
export async function writeRecords<Entry, Result>(
  file: string,
  work: (write: (record: Entry) => void) => Result | Promise<Result>,
): Promise<Result> {
  const db = openScratch(file);
  try {
    db.run('CREATE TABLE records (id INTEGER PRIMARY KEY, json TEXT NOT NULL)');
    const result = await work((record) =>
      db.run('INSERT INTO records (json) VALUES (?)', JSON.stringify(record)),
    );
    db.run('COMMIT');
    return result;
  } finally {
    db.close();
  }
}

/** The records a page at a time. Their file is deleted when the loop ends. */
export function* recordsIn<Entry>(file: string): Generator<Entry[]> {
  const db = new Database(file, { readonly: true });
  try {
    for (const page of pagesOf<{ id: number; json: string }>(db, 'records'))
      yield page.map(({ json }) => JSON.parse(json) as Entry);
  } finally {
    db.close();
    rmSync(file, { force: true });
  }
}

/** Applies the records, a transaction for each page. */
export async function storeRecords<Entry>(
  project: Project,
  file: string,
  { signal }: JobControl,
  store: (records: Entry[]) => void,
): Promise<void> {
  for (const page of recordsIn<Entry>(file)) {
    signal.throwIfAborted();
    project.store(() => store(page));
    await setImmediate();
  }
}
