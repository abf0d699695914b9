import Sqlite from 'better-sqlite3';

export const databaseName = 'project.db';

/** SQLite with each statement prepared once. Pass a list as `JSON.stringify(list)` for `IN ${inList}`. */
export class Database {
  readonly connection: Sqlite.Database;
  readonly #statements = new Map<string, Sqlite.Statement>();

  constructor(file: string | Buffer, options: Sqlite.Options = {}) {
    this.connection = new Sqlite(file, options);
  }

  #prepared(sql: string): Sqlite.Statement {
    let statement = this.#statements.get(sql);
    if (!statement) this.#statements.set(sql, (statement = this.connection.prepare(sql)));
    return statement;
  }

  rows<Row>(sql: string, ...parameters: unknown[]): Row[] {
    return this.#prepared(sql)
      .pluck(false)
      .all(...parameters) as Row[];
  }

  /** One row at a time. Nothing may be written until the loop ends. */
  each<Row>(sql: string, ...parameters: unknown[]): IterableIterator<Row> {
    return this.connection.prepare(sql).iterate(...parameters) as IterableIterator<Row>;
  }

  row<Row>(sql: string, ...parameters: unknown[]): Row | undefined {
    return this.#prepared(sql)
      .pluck(false)
      .get(...parameters) as Row | undefined;
  }

  /** The first column of every row. */
  values<Value>(sql: string, ...parameters: unknown[]): Value[] {
    return this.#prepared(sql)
      .pluck()
      .all(...parameters) as Value[];
  }

  value<Value>(sql: string, ...parameters: unknown[]): Value | undefined {
    return this.#prepared(sql)
      .pluck()
      .get(...parameters) as Value | undefined;
  }

  count(sql: string, ...parameters: unknown[]): number {
    return this.value<number>(sql, ...parameters) ?? 0;
  }

  /** Returns how many rows changed. */
  run(sql: string, ...parameters: unknown[]): number {
    return this.#prepared(sql).run(...parameters).changes;
  }

  /** Returns the new row's id. */
  insert(sql: string, ...parameters: unknown[]): number {
    return Number(this.#prepared(sql).run(...parameters).lastInsertRowid);
  }

  /** The columns that can be written, which leaves out those that SQLite works out. */
  columnsOf(table: string): string[] {
    return this.values('SELECT name FROM pragma_table_info(?)', table);
  }

  transaction<Result>(work: () => Result): Result {
    return this.connection.transaction(work)();
  }

  /** Runs the work and then takes back all that it wrote. */
  supposing<Result>(work: () => Result): Result {
    this.connection.exec('SAVEPOINT supposing');
    try {
      return work();
    } finally {
      this.connection.exec('ROLLBACK TO supposing; RELEASE supposing');
    }
  }

  close(): void {
    this.connection.close();
  }
}

/** For a name that goes into SQL. A project can come from anyone, and so can the names in it. */
export const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

export const inList = '(SELECT value FROM json_each(?))';
