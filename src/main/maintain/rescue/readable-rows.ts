import { Database, quoted } from '../../project/database.ts';

export type Row = Record<string, unknown>;

/** More than a page holds, so that no row after a lost page is stepped over. */
const singleSteps = 1000;

/** Null if not even its format can be read. */
export function openDamaged(file: string): { db: Database; version: number } | null {
  let db: Database | undefined;
  try {
    db = new Database(file, { fileMustExist: true });
    // With this, SQLite also reads a file that is shorter than its header says.
    db.connection.unsafeMode().pragma('writable_schema = ON');
    const version = db.count('PRAGMA user_version');
    if (version > 0) return { db, version };
  } catch {
    // The caller goes on without it.
  }
  db?.close();
  return null;
}

/** Gives `take` every row that can be read, stepping over damaged pages. Returns whether that was all of them. */
export function readRows(db: Database, table: string, take: (row: Row) => void): boolean {
  const from = `FROM ${quoted(table)} NOT INDEXED`;
  const attempt = (sql: string, each: (row: Row) => void): boolean => {
    try {
      for (const row of db.each<Row>(sql)) each(row);
      return true;
    } catch {
      return false;
    }
  };
  if (attempt(`SELECT * ${from}`, take)) return true;

  // The first rows are read twice, which `take` must tolerate.
  let [after, failures] = [0, 0];
  const takeNumbered = ({ row_number, ...row }: Row): void => {
    if (Number(row_number) > after) [after, failures] = [Number(row_number), 0];
    take(row);
  };
  const rest = (): string => `SELECT rowid AS row_number, * ${from} WHERE rowid > ${after} ORDER BY rowid`;
  while (after < 2 ** 40 && !attempt(rest(), takeNumbered))
    after += 2 ** Math.max(0, ++failures - singleSteps);
  return false;
}
