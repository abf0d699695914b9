import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { ProjectKind, ProjectSettings } from '../../shared/project.ts';
import { codeOf, isUnwritable, reasonOf, restoreAdvice, UserError } from '../base/errors.ts';
import { isDeviceName } from '../base/project-place.ts';
import { renamePatientlySync } from '../base/rename.ts';
import { sweepTemporaryFolders } from '../base/temporary.ts';
import { defaultModels } from '../vision/models/registry.ts';
import { listBackups } from './backups/rotation.ts';
import { Database, databaseName } from './database.ts';
import { lockProject, ProjectInUse, type Lock } from './lock.ts';
import { formatVersion, migrate, refuseNewerFormat } from './migrate.ts';
import { migrations } from './migrations/index.ts';
import { withChoices, type SettingChoices } from './model-choice.ts';
import { privateCopy } from './private-copy.ts';
import { Project } from './project.ts';
import { writeSetting } from './settings.ts';

export interface OpenOptions {
  /** How a second writer is told who has the project, such as `the Faceset app`. */
  holder?: string;
  /** Readers take no lock, so they work beside a writer. */
  readOnly?: boolean;
  /** Where the folder cannot be written or has another writer, work on a private copy of the database, whose changes are not kept. */
  orCopy?: boolean;
}

const defaultTarget = 50;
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
  if (isDeviceName(basename(folder)))
    throw new UserError(`Windows keeps the name "${basename(folder)}" for a device. Choose another.`);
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
      migrate(db, folder, migrations, { backUp: false });
      writeSetting(db, 'project', settings);
      db.connection.pragma('journal_mode = WAL');
    } finally {
      db.close();
    }
    renamePatientlySync(unfinished, join(folder, databaseName));
  });
  return settings;
}

function prepare(db: Database, folder: string): void {
  refuseNewerFormat(db, folder);
  if (formatVersion(db) === 0)
    throw new UserError(`${join(folder, databaseName)} is not a Faceset database. ${restoreAdvice}.`);
  db.connection.exec('PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL; PRAGMA cache_size = -65536');
}

function connect(folder: string, { holder = 'another Faceset', readOnly = false }: OpenOptions): Project {
  const db = new Database(join(folder, databaseName), { fileMustExist: true });
  let lock: Lock | undefined;
  try {
    prepare(db, folder);
    if (readOnly && formatVersion(db) === migrations.length) {
      db.connection.pragma('query_only = ON');
      return new Project(folder, db, 'reader');
    }
    lock = lockProject(folder, holder);
    db.connection.pragma('journal_mode = WAL');
    migrate(db, folder);
    sweepTemporaryFolders();
    return new Project(folder, db, 'writer', lock.release);
  } catch (error) {
    db.close();
    lock?.release();
    throw error;
  }
}

function connectToCopy(folder: string, { readOnly }: OpenOptions, inUse: boolean): Project {
  const { db, discard } = privateCopy(join(folder, databaseName), inUse);
  try {
    prepare(db, folder);
    migrate(db, folder, migrations, { backUp: false });
    if (readOnly) db.connection.pragma('query_only = ON');
    return new Project(folder, db, readOnly ? 'reader' : 'copy', discard);
  } catch (error) {
    db.close();
    discard();
    throw error;
  }
}

export function openProject(path: string, options: OpenOptions = {}): Project {
  const folder = resolve(path);
  if (!isProject(folder)) {
    const advice = listBackups(folder).length > 0 ? ` It has a backup. ${restoreAdvice}.` : '';
    throw new UserError(`${folder} is not a Faceset project: it has no ${databaseName}.${advice}`);
  }
  return naming(`Cannot open ${folder}`, () => {
    try {
      return connect(folder, options);
    } catch (error) {
      const inUse = error instanceof ProjectInUse;
      if (!(options.readOnly || options.orCopy) || !(inUse || isUnwritable(error))) throw error;
      return connectToCopy(folder, options, inUse);
    }
  });
}
