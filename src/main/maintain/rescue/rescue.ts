import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { counted } from '../../../shared/text.ts';
import { codeOf, UserError } from '../../base/errors.ts';
import { defineTask } from '../../jobs/task.ts';
import { derivedTables, rebuild } from '../../project/backups/rebuild.ts';
import { datedFile, listBackups, type Backup } from '../../project/backups/rotation.ts';
import { Database, databaseName } from '../../project/database.ts';
import { lockProject } from '../../project/lock.ts';
import { formatVersion, refuseNewerFormat } from '../../project/migrate.ts';
import { migrations } from '../../project/migrations/index.ts';
import { copyWithLog } from '../../project/private-copy.ts';
import { readSetting } from '../../project/settings.ts';
import { openDamaged } from './readable-rows.ts';
import { salvage } from './salvage.ts';

/** False too for a file that cannot be judged, such as one on a read-only disk or from a newer Faceset. */
function isDamaged(file: string): boolean {
  let db: Database | undefined;
  try {
    db = new Database(file, { fileMustExist: true });
    const version = formatVersion(db);
    return version === 0 || (version <= migrations.length && db.value('PRAGMA integrity_check(1)') !== 'ok');
  } catch (error) {
    return /^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error) ?? '');
  } finally {
    db?.close();
  }
}

export function needsRescue(folder: string): boolean {
  const file = join(folder, databaseName);
  return existsSync(file) ? isDamaged(file) : listBackups(folder).length > 0;
}

function whatWasLost(broken: string[], backup: Backup | undefined, everything: boolean): string {
  const lost = broken.filter((table) => ![...derivedTables, 'embeddings', 'edits'].includes(table));
  const history = broken.includes('edits') ? ' Some or all of the undo history is lost.' : '';
  if (lost.length === 0) return `No picture, face or label was lost.${history}`;
  const what = everything
    ? 'Nothing in it could be read'
    : `Some of its ${lost.join(', ').replaceAll('_', ' ')} could not be read`;
  if (!backup)
    return `${what}, and there is no backup, so those are lost unless the undo history held them.${history}`;
  const risk = broken.includes('edits')
    ? 'Changes to them since then are lost.'
    : 'Your edits since then were made again; what imports added to them since then is lost.';
  return `${what}, so those come from the backup of ${new Date(backup.time).toLocaleString()}. ${risk}${history}`;
}

function restore(folder: string): string {
  const file = join(folder, databaseName);
  const kept = datedFile(folder, 'damaged');
  mkdirSync(dirname(kept), { recursive: true });
  copyWithLog(file, kept);
  // It may know faces that are lost now.
  rmSync(join(folder, 'cache', 'index'), { force: true });
  const backup = listBackups(folder).find((backup) => !isDamaged(backup.file));
  const [damaged, earlier] = [openDamaged(file), backup ? openDamaged(backup.file) : null];
  const sources = { damaged: damaged?.db ?? null, backup: earlier?.db ?? null };
  const close = (): void => [damaged, earlier].forEach((source) => source?.db.close());
  const hopeless = new UserError(
    `Too little of ${file} can be read, and there is no backup. Restore it from a copy of your own, or add ` +
      `${join(folder, 'pictures')} to a new project.`,
  );
  try {
    const source = damaged ?? earlier;
    if (!source) throw hopeless;
    refuseNewerFormat(source.db, folder);
    return rebuild(file, `${file}.partial`, source.version, (db, tables) => {
      const broken = salvage(db, tables, sources);
      if (!readSetting(db, 'project')) throw hopeless;
      close();
      const faces = counted(db.count('SELECT count(*) FROM faces'), 'face');
      const labelled = db.count('SELECT count(*) FROM faces WHERE label_id IS NOT NULL');
      return [
        `${databaseName} was ${existsSync(kept) ? `damaged, and is kept as ${kept}` : 'missing'}.`,
        whatWasLost(broken, backup, broken.length === tables.length),
        `The project now has ${faces}, ${labelled} with a label.`,
      ].join(' ');
    });
  } finally {
    close();
  }
}

/** Rebuilds the database of a closed project if it is damaged. Returns what happened, or null if it was sound. */
export function rescueProject(path: string): string | null {
  const folder = resolve(path);
  if (!needsRescue(folder)) return null;
  const lock = lockProject(folder, 'a repair');
  try {
    return restore(folder);
  } finally {
    lock.release();
  }
}

export const rescueTask = defineTask(import.meta.url, 'rescueTask', rescueProject);
export const needsRescueTask = defineTask(import.meta.url, 'needsRescueTask', needsRescue);
