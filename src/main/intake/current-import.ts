// Imports are numbered, so that one can be taken back. What an interrupted one left joins the next under its number.
import { sep } from 'node:path';
import type { Project } from '../project/project.ts';
import { readSetting, writeSetting } from '../project/settings.ts';
import { settleGuesses } from './guessed-names.ts';
import { relabelFromSources, statedNames } from './picture-labels.ts';
import { countChanges, noteCrowds, type ImportResult } from './result.ts';
import { placeSharedLabels } from './shared-pictures.ts';

interface Imports {
  number: number;
  /** The sources of what was given. Empty once the import is over. */
  roots: string[];
}

function lastImport({ db }: Project): Imports {
  return (readSetting(db, 'lastImport') as Imports | undefined) ?? { number: 0, roots: [] };
}

export function currentImport(project: Project): Imports | undefined {
  const last = lastImport(project);
  return last.roots.length > 0 ? last : undefined;
}

export function beginImport(project: Project, given: string[]): void {
  const { number, roots } = currentImport(project) ?? { number: lastImport(project).number + 1, roots: [] };
  writeSetting(project.db, 'lastImport', { number, roots: [...new Set([...roots, ...given])] });
}

export function closeImport(project: Project): void {
  writeSetting(project.db, 'lastImport', { ...lastImport(project), roots: [] });
}

/** A file that is now elsewhere in the added folder was moved, or its folder renamed. Its old place no longer counts. */
function followMovedFiles(project: Project, { number, roots }: Imports, tally: ImportResult): void {
  const { db } = project;
  const unseen = db.rows<{ id: number; source: string; addedIn: number | null; now: string }>(
    `SELECT old.picture_id AS id, old.source, old.added_in AS addedIn, min(new.source) AS now
     FROM picture_sources AS new JOIN picture_sources AS old USING (picture_id)
     WHERE new.seen_in = :number AND old.seen_in IS NOT :number GROUP BY id, old.source`,
    { number },
  );
  const isWithinRoots = (source: string): boolean =>
    roots.some((root) => source.startsWith(root + sep) || source.startsWith(`${root}/`));
  for (const moved of unseen.filter(({ source }) => isWithinRoots(source))) {
    const { id, source, addedIn, now } = moved;
    const before = statedNames(project, id).length;
    db.run('DELETE FROM picture_sources WHERE picture_id = ? AND source = ?', id, source);
    db.run('UPDATE picture_sources SET added_in = ? WHERE picture_id = ? AND source = ?', addedIn, id, now);
    db.run('UPDATE pictures SET source = ? WHERE id = ? AND source = ?', now, id, source);
    const left = statedNames(project, id).length;
    if (left > 0 && left < before)
      countChanges(tally, [relabelFromSources(project, id) ? 'made' : 'decided']);
  }
}

/** Settles what can be told only once every file is in. Unless the import `isWhole`, a file that it lacks may be there still. */
export async function finishImport(
  project: Project,
  tally: ImportResult,
  { isWhole }: { isWhole: boolean },
): Promise<void> {
  const current = currentImport(project);
  if (current && isWhole) project.store(() => followMovedFiles(project, current, tally));
  if (current) noteCrowds(tally, await settleGuesses(project, current.number));
  if (current || isWhole) tally.notes.push(...(await placeSharedLabels(project)));
  if (current) closeImport(project);
  tally.importNumber = current?.number ?? null;
}
