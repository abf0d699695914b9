import { setImmediate } from 'node:timers/promises';
import type { Database } from './database.ts';

/** A few milliseconds' worth, even from the disk. */
const sliceLength = 4000;

/**
 * One column of the rows that meet a condition, in the order of their ids. The table is read a slice at a time, so that
 * the engine goes on answering while it goes through a million rows.
 */
export async function valuesInSlices(
  db: Database,
  { column, table, where }: { column: string; table: 'faces' | 'pictures'; where: string },
  ...parameters: unknown[]
): Promise<number[]> {
  const values: number[] = [];
  const lastId = db.count(`SELECT max(id) FROM ${table}`);
  for (let after = 0; after < lastId && db.connection.open; after += sliceLength) {
    // One JSON value crosses from SQLite several times faster than a row for each.
    const json = db.value<string>(
      `SELECT json_group_array(${column}) FROM (
         SELECT ${column} FROM ${table} WHERE id > ? AND id <= ? AND ${where} ORDER BY id)`,
      ...[after, after + sliceLength, ...parameters],
    );
    values.push(...(JSON.parse(json!) as number[]));
    if (after + sliceLength < lastId) await setImmediate();
  }
  return values;
}
