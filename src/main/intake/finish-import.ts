import { sep } from 'node:path';
import type { Project } from '../project/project.ts';
import { counted } from '../../shared/text.ts';
import { earlierNamesakes } from './earlier-namesakes.ts';
import { settleGuesses } from './guessed-names.ts';
import { currentImport, saveAccount, type ImportRecord, type ImportState } from './imports.ts';
import { relabelFromSources, statedNames } from './picture-labels.ts';
import { notesOnReferences } from './references.ts';
import { countChanges, noteCrowds, noteFinding, type ImportResult } from './result.ts';
import { placeSharedLabels } from './shared-pictures.ts';

/** A file that is now elsewhere in the added folder was moved, or its folder renamed. Its old place no longer counts. */
function followMovedFiles(
  project: Project,
  { number, sources: roots }: ImportRecord,
  tally: ImportResult,
): void {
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

function noteWhatWasKept(tally: ImportResult): void {
  const { keptDecided, keptEarlier } = tally;
  if (keptDecided > 0)
    tally.notes.push(
      `In ${counted(keptDecided, 'picture')}, earlier labels or boxes were kept, since a person had decided them.`,
    );
  if (keptEarlier === 0) return;
  noteFinding(tally, {
    says: `${counted(keptEarlier, 'picture')} kept an earlier label, although the folders now suggest another.`,
    otherwise: [{ title: 'follow the folders', options: { layout: 'auto' } }],
  });
}

/** Settles what can be told only once the files are in. Unless it has finished, a file that it lacks may be there still. */
export async function finishImport(project: Project, tally: ImportResult, state: ImportState): Promise<void> {
  const current = currentImport(project);
  if (current && state === 'finished') project.store(() => followMovedFiles(project, current, tally));
  if (current) noteCrowds(tally, await settleGuesses(project, current.number));
  tally.notes.push(...(await placeSharedLabels(project)));
  noteWhatWasKept(tally);
  if (!current) return;
  if (current.options?.reference) tally.notes.push(...notesOnReferences(project, current.number));
  if (current.options?.label === undefined)
    for (const finding of earlierNamesakes(project, current.number)) noteFinding(tally, finding);
  saveAccount(project, tally, state);
}
