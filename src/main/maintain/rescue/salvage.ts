// Fills a new database with what a damaged one still holds, and the gaps from a backup and the undo history.
import { quoted, type Database } from '../../project/database.ts';
import { derivedTables } from '../../project/backups/rebuild.ts';
import type { Change } from '../../project/history/changes.ts';
import { applyChange } from '../../project/history/replay.ts';
import { readRows } from './readable-rows.ts';

export interface Sources {
  damaged: Database | null;
  backup: Database | null;
}

function succeeds(work: () => unknown): boolean {
  try {
    work();
    return true;
  } catch {
    return false;
  }
}

/** A row that is already there stays. Returns whether every row could be read and made sense. */
function copyTable(from: Database, into: Database, table: string): boolean {
  let sound = true;
  const writable = into.columnsOf(table);
  const whole = readRows(from, table, (row) => {
    const columns = writable.filter((column) => column in row);
    const sql = `INSERT INTO ${quoted(table)} (${columns.map(quoted).join()}) VALUES (${columns.map(() => '?').join()}) ON CONFLICT DO NOTHING`;
    sound = succeeds(() => into.run(sql, ...columns.map((column) => row[column]))) && sound;
  });
  return whole && sound;
}

function lastIds(db: Database | null): Map<string, number> {
  const ids = new Map<string, number>();
  if (db) readRows(db, 'sqlite_sequence', ({ name, seq }) => ids.set(String(name), Number(seq)));
  return ids;
}

/** The history holds what people did since the backup, so their work on its rows can be done again. */
function repeatEdits(db: Database, tables: string[], afterId: number): void {
  for (const json of db.values<string>(
    'SELECT changes FROM edits WHERE NOT undone AND id > ? ORDER BY id',
    afterId,
  )) {
    succeeds(() => {
      for (const change of JSON.parse(json) as Change[])
        if (tables.includes(change.table)) succeeds(() => applyChange(db, change));
    });
  }
}

/** An id is never used twice, or a new face would inherit a lost one's vector. */
function keepIdsUnused(db: Database, sources: Sources): void {
  for (const [name, last] of [...lastIds(sources.damaged), ...lastIds(sources.backup)]) {
    if (db.run('UPDATE sqlite_sequence SET seq = max(seq, ?) WHERE name = ?', last, name) === 0)
      db.run('INSERT INTO sqlite_sequence (name, seq) VALUES (?, ?)', name, last);
  }
}

function mendGaps(db: Database, broken: string[]): void {
  // These rely on each other and on the boxes, which may now be older.
  if (broken.length > 0)
    for (const table of derivedTables.filter((name) => db.columnsOf(name).length > 0))
      db.run(`DELETE FROM ${quoted(table)}`);
  if (broken.includes('faces')) db.run("DELETE FROM embeddings WHERE model NOT LIKE 'imported:%'");
  // Its faces still belong together, whatever it was called.
  db.run(`INSERT INTO labels (id, name) SELECT DISTINCT label_id, 'Recovered label ' || label_id FROM faces
          WHERE label_id IS NOT NULL AND label_id NOT IN (SELECT id FROM labels) ON CONFLICT DO NOTHING`);
  db.run(`WITH counts AS MATERIALIZED (SELECT picture_id, count(*) AS faces FROM faces GROUP BY picture_id)
          UPDATE pictures SET detected_with = ''
          WHERE face_count > 0 AND (id, face_count) NOT IN counts AND ${broken.includes('faces')}`);
}

/** Returns the tables that could not be read whole. */
export function salvage(db: Database, tables: string[], sources: Sources): string[] {
  const { damaged, backup } = sources;
  return db.transaction(() => {
    const broken = tables.filter((table) => !damaged || !copyTable(damaged, db, table));
    if (backup) for (const table of broken) copyTable(backup, db, table);
    repeatEdits(db, broken, lastIds(backup).get('edits') ?? 0);
    keepIdsUnused(db, sources);
    mendGaps(db, broken);
    return broken;
  });
}
