import type { Database } from '../database.ts';
import { keyOf, type Change, type Values } from './changes.ts';

/** Tables whose rows undo restores. None has blobs. */
const undoableTables = ['labels', 'faces', 'erased_boxes', 'settings', 'tag_decisions'];
/** Jobs add and remove pictures; people change only these columns. */
const undoablePictureColumns = ['label_id', 'dismissed'];

/** One fact: restoring a part of it over a job's work would make nonsense. */
const judgement = ['judged_with', 'verdict', 'judged_label_id', 'chance', 'worth'];

type Operation = 'INSERT' | 'UPDATE' | 'DELETE';
type Cell = Values[string];

function toChange(
  table: string,
  columns: string[],
  operation: Operation,
  id: Change['id'],
  cells: Cell[],
): Change | null {
  if (operation !== 'UPDATE') {
    const row = Object.fromEntries(columns.map((column, index) => [column, cells[index]!]));
    return operation === 'INSERT'
      ? { table, id, before: null, after: row }
      : { table, id, before: row, after: null };
  }
  const [before, after]: [Values, Values] = [{}, {}];
  const changed = columns.filter((_, index) => cells[index] !== cells[columns.length + index]);
  const kept = changed.some((name) => judgement.includes(name))
    ? [...new Set([...changed, ...judgement])]
    : changed;
  for (const column of kept) {
    before[column] = cells[columns.indexOf(column)]!;
    after[column] = cells[columns.length + columns.indexOf(column)]!;
  }
  return kept.length > 0 ? { table, id, before, after } : null;
}

/** Watches rows through temporary triggers, so that no edit has to describe its own inverse. */
export class Recorder {
  #changes: Change[] | null = null;

  constructor(db: Database) {
    db.connection.function('is_recording', () => Number(this.#changes !== null));
    for (const table of undoableTables) {
      const columns = db.columnsOf(table).filter((column) => column !== keyOf(table));
      this.#watch(db, table, columns, ['INSERT', 'UPDATE', 'DELETE']);
    }
    this.#watch(db, 'pictures', undoablePictureColumns, ['UPDATE']);
  }

  get recording(): boolean {
    return this.#changes !== null;
  }

  capture<Result>(work: () => Result): { result: Result; changes: Change[] } {
    const changes: Change[] = (this.#changes = []);
    try {
      return { result: work(), changes };
    } finally {
      this.#changes = null;
    }
  }

  #watch(db: Database, table: string, columns: string[], operations: Operation[]): void {
    for (const operation of operations) {
      const name = `record_${operation}_${table}`;
      const rows = { INSERT: ['new'], UPDATE: ['old', 'new'], DELETE: ['old'] }[operation];
      const cells = rows.flatMap((row) => columns.map((column) => `${row}."${column}"`));
      db.connection.function(name, { varargs: true }, (id: Change['id'], ...values: Cell[]) => {
        const change = toChange(table, columns, operation, id, values);
        if (change) this.#changes?.push(change);
      });
      db.connection.exec(
        `CREATE TEMP TRIGGER ${name} AFTER ${operation} ON main.${table} WHEN is_recording()
         BEGIN SELECT ${name}(${rows[0]}.${keyOf(table)}, ${cells.join()}); END`,
      );
    }
  }
}
