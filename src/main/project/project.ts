import { EventEmitter } from 'node:events';
import { basename, resolve } from 'node:path';
import type { ChangeCause } from '../../shared/events.ts';
import type { ProjectSettings } from '../../shared/project.ts';
import type { Database } from './database.ts';
import { History } from './history/history.ts';
import type { Lock } from './lock.ts';
import { withChoices, type SettingChoices } from './model-choice.ts';
import { readSetting, writeSetting } from './settings.ts';

/** An open project folder. Queries and edits are plain functions that take one. */
export class Project extends EventEmitter<{ changed: [ChangeCause] }> {
  readonly folder: string;
  readonly db: Database;
  readonly history: History;
  readonly #lock: Lock | null;

  constructor(folder: string, db: Database, lock: Lock | null) {
    super();
    this.folder = folder;
    this.db = db;
    this.#lock = lock;
    this.history = new History(db, () => this.emit('changed', 'edit'));
  }

  get name(): string {
    return basename(this.folder);
  }

  get readOnly(): boolean {
    return this.#lock === null;
  }

  get settings(): ProjectSettings {
    return readSetting(this.db, 'project') as ProjectSettings;
  }

  /** Records the choices; `catchUp` does the work that they imply. */
  configure(choices: SettingChoices): void {
    writeSetting(this.db, 'project', withChoices(this.settings, choices));
    this.emit('changed', 'edit');
  }

  /** Resolves a stored path, which is relative to the project unless it is absolute. */
  path(...parts: string[]): string {
    return resolve(this.folder, ...parts);
  }

  /** A person's decision: one transaction and one undo step. Edits inside it join it. */
  edit<Result>(title: string, work: () => Result): Result {
    return this.history.record(title, work);
  }

  /** A job's results: one transaction, outside the undo history. */
  store<Result>(work: () => Result): Result {
    const result = this.db.transaction(work);
    this.emit('changed', 'job');
    return result;
  }

  close(): void {
    this.db.close();
    this.#lock?.release();
  }
}
