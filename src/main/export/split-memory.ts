// The splits that exports have handed out. They have a file of their own beside project.db, so that a command can add
// to them while the app holds the project, and so that going back to a backup cannot forget them.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { ExportSettings, PerSplit } from '../../shared/export.ts';
import { codeOf, UserError } from '../base/errors.ts';
import { defineTask } from '../jobs/task.ts';
import { Database, inList } from '../project/database.ts';

/** What the exports of one seed and kind of split have dealt. */
export interface Deal {
  shares: PerSplit;
  /** The index of the split, by `pictureKey` and `labelKey`. */
  splits: Map<string, number>;
}

const schema = `
CREATE TABLE IF NOT EXISTS deals (name TEXT PRIMARY KEY, shares TEXT NOT NULL) STRICT;
CREATE TABLE IF NOT EXISTS splits (
  deal TEXT NOT NULL,
  member TEXT NOT NULL,
  split INTEGER NOT NULL,
  PRIMARY KEY (deal, member)
) STRICT, WITHOUT ROWID;`;

const fileIn = (projectFolder: string) => join(projectFolder, 'splits.db');
const nameOf = ({ splitBy, seed, givenSplits }: ExportSettings) =>
  `by ${splitBy}, seed ${seed}${givenSplits ? '' : ', without given splits'}`;

/** By its bytes, since going back to a backup may give its id to another picture. */
export const pictureKey = (hash: string): string => hash.slice(0, 16);
export const labelKey = (id: number | null): string => `label ${id}`;

function damaged(file: string, cause: unknown): UserError {
  return new UserError(
    `${file}, which holds the splits of earlier exports, is damaged. Put back a copy, or delete it to deal afresh.`,
    { cause },
  );
}

function withMemory<Result>(projectFolder: string, work: (db: Database) => Result): Result {
  const db = new Database(fileIn(projectFolder));
  try {
    return work(db);
  } catch (error) {
    throw /^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error) ?? '')
      ? damaged(fileIn(projectFolder), error)
      : error;
  } finally {
    db.close();
  }
}

export function rememberedDeal(projectFolder: string, settings: ExportSettings): Deal | undefined {
  if (!existsSync(fileIn(projectFolder))) return undefined;
  return withMemory(projectFolder, (db) => {
    if (db.count('SELECT count(*) FROM sqlite_schema') === 0) return undefined;
    const shares = db.value<string>('SELECT shares FROM deals WHERE name = ?', nameOf(settings));
    if (shares === undefined) return undefined;
    const rows = db.connection.prepare('SELECT member, split FROM splits WHERE deal = ?').raw();
    return {
      shares: JSON.parse(shares) as PerSplit,
      splits: new Map(rows.all(nameOf(settings)) as [string, number][]),
    };
  });
}

/** Adds to what is remembered. Throws where the folder cannot be written. */
function rememberDeal(projectFolder: string, settings: ExportSettings, { shares, splits }: Deal): void {
  const name = nameOf(settings);
  withMemory(projectFolder, (db) => {
    db.connection.exec(`BEGIN IMMEDIATE; ${schema}`);
    db.run('INSERT OR REPLACE INTO deals VALUES (?, ?)', name, JSON.stringify(shares));
    for (const [member, split] of splits)
      db.run('INSERT OR REPLACE INTO splits VALUES (?, ?, ?)', name, member, split);
    db.connection.exec('COMMIT');
  });
}

export const rememberTask = defineTask(
  import.meta.url,
  'rememberTask',
  ({ folder, settings, news }: { folder: string; settings: ExportSettings; news: Deal }) =>
    rememberDeal(folder, settings, news),
);

/** Leaves no trace of these pictures or of this label. */
export function forgetSplits(projectFolder: string, pictureHashes: string[], labelId: number): void {
  if (!existsSync(fileIn(projectFolder))) return;
  withMemory(projectFolder, (db) => {
    db.connection.exec(schema);
    const members = JSON.stringify([...pictureHashes.map(pictureKey), labelKey(labelId)]);
    db.run(`DELETE FROM splits WHERE member IN ${inList}`, members);
    db.connection.exec('VACUUM');
  });
}
