import { codeOf, UserError } from '../../base/errors.ts';
import type { Database } from '../database.ts';
import { applyChange, inverseOf, type Change } from './changes.ts';
import { Recorder } from './recorder.ts';

const stepsKept = 500;

interface Step {
  id: number;
  title: string;
}

/** Undo and redo, kept in the database so that they survive a restart. */
export class History {
  readonly #db: Database;
  readonly #onChange: () => void;
  #recorder: Recorder | undefined;

  constructor(db: Database, onChange: () => void) {
    this.#db = db;
    this.#onChange = onChange;
  }

  record<Result>(title: string, work: () => Result): Result {
    const recorder = (this.#recorder ??= new Recorder(this.#db));
    if (recorder.recording) return work();
    const result = this.#db.transaction(() => {
      const captured = recorder.capture(work);
      if (captured.changes.length > 0) this.#push(title, captured.changes);
      return captured.result;
    });
    this.#onChange();
    return result;
  }

  /** The titles of the steps that undo and redo would take. */
  get next(): { undo: string | null; redo: string | null } {
    return { undo: this.#lastDone()?.title ?? null, redo: this.#firstUndone()?.title ?? null };
  }

  /** Returns the step's title, or null when there is nothing to undo. */
  undo(): string | null {
    return this.#replay(this.#lastDone(), 'undo');
  }

  redo(): string | null {
    return this.#replay(this.#firstUndone(), 'redo');
  }

  #lastDone(): Step | undefined {
    return this.#db.row('SELECT id, title FROM edits WHERE NOT undone ORDER BY id DESC LIMIT 1');
  }

  #firstUndone(): Step | undefined {
    return this.#db.row('SELECT id, title FROM edits WHERE undone ORDER BY id LIMIT 1');
  }

  #push(title: string, changes: Change[]): void {
    this.#db.run('DELETE FROM edits WHERE undone');
    this.#db.run('INSERT INTO edits (title, changes) VALUES (?, ?)', title, JSON.stringify(changes));
    this.#db.run(
      'DELETE FROM edits WHERE id <= (SELECT id FROM edits ORDER BY id DESC LIMIT 1 OFFSET ?)',
      stepsKept,
    );
  }

  #replay(step: Step | undefined, direction: 'undo' | 'redo'): string | null {
    if (!step) return null;
    const changes = JSON.parse(
      this.#db.value<string>('SELECT changes FROM edits WHERE id = ?', step.id)!,
    ) as Change[];
    try {
      this.#db.transaction(() => {
        for (const change of direction === 'undo' ? inverseOf(changes) : changes)
          applyChange(this.#db, change);
        this.#db.run('UPDATE edits SET undone = ? WHERE id = ?', Number(direction === 'undo'), step.id);
      });
    } catch (error) {
      if (codeOf(error) !== 'SQLITE_CONSTRAINT_UNIQUE') throw error;
      throw new UserError(
        `Cannot ${direction} "${step.title}": an import has since made a label of that name.`,
      );
    }
    this.#onChange();
    return step.title;
  }
}
