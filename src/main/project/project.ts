import { EventEmitter } from 'node:events';
import { basename, resolve } from 'node:path';
import type { ChangeCause } from '../../shared/events.ts';
import type { ProjectSettings } from '../../shared/project.ts';
import type { Database } from './database.ts';
import { History } from './history/history.ts';
import { withChoices, type SettingChoices } from './model-choice.ts';
import { readSetting, writeSetting } from './settings.ts';

/** An open project folder. Queries and edits are plain functions that take one. */
export class Project extends EventEmitter<{ changed: [ChangeCause] }> {
  readonly folder: string;
  readonly db: Database;
  readonly history: History;
  /** A copy takes writes as a writer does, but they are not kept. */
  readonly access: 'writer' | 'reader' | 'copy';
  readonly #release: (() => void) | undefined;

  constructor(folder: string, db: Database, access: Project['access'], release?: () => void) {
    super();
    this.folder = folder;
    this.db = db;
    this.access = access;
    this.#release = release;
    this.history = new History(db, () => this.emit('changed', 'edit'));
  }

  get name(): string {
    return basename(this.folder);
  }

  get readOnly(): boolean {
    return this.access === 'reader';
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
    this.#release?.();
  }
}
