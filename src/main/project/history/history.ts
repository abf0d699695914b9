import { codeOf, UserError } from '../../base/errors.ts';
import type { Database } from '../database.ts';
import { inverseOf, type Change } from './changes.ts';
import { Recorder } from './recorder.ts';
import { applyChange } from './replay.ts';

const stepsKept = 500;

interface Step {
  id: number;
  title: string;
}

/** Undo and redo, kept in the database so that they survive a restart. */
export class History {
  readonly #db: Database;
  readonly #onChange: () => void;
  #madeRecorder: Recorder | undefined;

  constructor(db: Database, onChange: () => void) {
    this.#db = db;
    this.#onChange = onChange;
  }

  record<Result>(title: string, work: () => Result): Result {
    const recorder = this.#recorder;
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

  /** Made at the first write, since a reader cannot create its triggers. */
  get #recorder(): Recorder {
    return (this.#madeRecorder ??= new Recorder(this.#db));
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
    const recorder = this.#recorder;
    const undoing = direction === 'undo';
    try {
      this.#db.transaction(() => {
        // What really happened replaces what was recorded, so that the opposite step leads back exactly.
        const { changes: made } = recorder.capture(() => {
          for (const change of undoing ? inverseOf(changes) : changes) applyChange(this.#db, change);
        });
        const json = JSON.stringify(undoing ? inverseOf(made) : made);
        this.#db.run('UPDATE edits SET undone = ?, changes = ? WHERE id = ?', Number(undoing), json, step.id);
      });
    } catch (error) {
      if (!codeOf(error)?.startsWith('SQLITE_CONSTRAINT')) throw error;
      // Left on top, it would bar the way to every other step.
      this.#db.run('DELETE FROM edits WHERE id = ?', step.id);
      this.#onChange();
      throw new UserError(
        `Cannot ${direction} "${step.title}": the project has changed too much since. The step was passed over.`,
      );
    }
    this.#onChange();
    return step.title;
  }
}
