import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { ProjectKind, ProjectSettings } from '../../shared/project.ts';
import { codeOf, reasonOf, UserError } from '../base/errors.ts';
import { defaultModels } from '../vision/models/registry.ts';
import { Database } from './database.ts';
import { lockProject, type Lock } from './lock.ts';
import { formatVersion, migrate, refuseNewerFormat } from './migrate.ts';
import { migrations } from './migrations/index.ts';
import { withChoices, type SettingChoices } from './model-choice.ts';
import { Project } from './project.ts';
import { writeSetting } from './settings.ts';

export interface OpenOptions {
  /** How a second writer is told who has the project, such as `the Faceset app`. */
  holder?: string;
  /** Readers take no lock, so they work beside a writer. */
  readOnly?: boolean;
}

const defaultTarget = 50;
const databaseName = 'project.db';
const unfinishedName = 'project.db.partial';

export function isProject(folder: string): boolean {
  return existsSync(join(folder, databaseName));
}

function naming<Result>(attempt: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    throw new UserError(`${attempt}: ${reasonOf(error)}.`, { cause: error });
  }
}

export function createProject(
  path: string,
  kind: ProjectKind,
  choices: SettingChoices = {},
): ProjectSettings {
  const folder = resolve(path);
  const settings = withChoices(
    { kind, ...defaultModels(kind), detectorSettings: {}, target: defaultTarget },
    choices,
  );
  if (isProject(folder)) throw new UserError(`${folder} is already a Faceset project.`);
  naming(`Cannot create ${folder}`, () => {
    mkdirSync(folder, { recursive: true });
    // The project would treat these folders as its own, and empty some of them.
    const taken = readdirSync(folder).find((name) => /^(pictures|cache|incoming|backups)$/i.test(name));
    if (taken) throw new UserError(`${folder} already holds "${taken}". Choose a new or empty folder.`);

    const unfinished = join(folder, unfinishedName);
    for (const leftover of [unfinished, `${unfinished}-journal`]) rmSync(leftover, { force: true });
    const db = new Database(unfinished);
    try {
      migrate(db, folder);
      writeSetting(db, 'project', settings);
      db.connection.pragma('journal_mode = WAL');
    } finally {
      db.close();
    }
    renameSync(unfinished, join(folder, databaseName));
  });
  return settings;
}

function connect(folder: string, { holder = 'another Faceset', readOnly = false }: OpenOptions): Project {
  const db = new Database(join(folder, databaseName), { fileMustExist: true });
  let lock: Lock | null = null;
  try {
    refuseNewerFormat(db, folder);
    if (formatVersion(db) === 0)
      throw new UserError(`${join(folder, databaseName)} is not a Faceset database.`);
    db.connection.exec('PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL; PRAGMA cache_size = -65536');
    if (readOnly && formatVersion(db) === migrations.length) {
      db.connection.pragma('query_only = ON');
    } else {
      lock = lockProject(folder, holder);
      db.connection.pragma('journal_mode = WAL');
      migrate(db, folder);
    }
    return new Project(folder, db, lock);
  } catch (error) {
    db.close();
    lock?.release();
    throw error;
  }
}

export function openProject(path: string, options: OpenOptions = {}): Project {
  const folder = resolve(path);
  if (!isProject(folder))
    throw new UserError(`${folder} is not a Faceset project: it has no ${databaseName}.`);
  return naming(`Cannot open ${folder}`, () => connect(folder, options));
}
