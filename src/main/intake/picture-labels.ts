// A picture's label follows what its files say. Each file's word is kept in `picture_sources`, so that adding it
// again changes the label only if the word has changed, and a label that was renamed or merged stays so.
import type { GivenSplit } from '../../shared/adding.ts';
import { suggestPictureLabel } from '../process/detect-again.ts';
import { labelsIn, withdrawClaims } from '../project/faces/claims.ts';
import { facesInPicture } from '../project/faces/read.ts';
import { dropLabelIfUnused, ensureLabel, normaliseLabel } from '../project/labels.ts';
import { getPicture } from '../project/pictures.ts';
import type { Project } from '../project/project.ts';
import type { Labelling } from './item.ts';

export interface Statement extends Labelling {
  source: string;
  /** The number of the import that it belongs to. */
  importNumber?: number;
}

/** `decided`: a person's label stands in the way. `outranked`: a guess does not replace what was said before. */
export type Change = 'none' | 'made' | 'decided' | 'outranked';

function namesIn({ label, others = [] }: Labelling): string[] {
  return label === null ? [] : [...new Set([label, ...others].map(normaliseLabel))];
}

/** All that the picture's files name, those of its own source first. */
export function statedNames({ db }: Project, pictureId: number): string[] {
  const names = db.values<string>(
    `SELECT value FROM picture_sources JOIN pictures ON pictures.id = picture_id, json_each(labels)
     WHERE picture_id = ? ORDER BY picture_sources.source <> pictures.source, picture_sources.source, key`,
    pictureId,
  );
  return [...new Set(names)];
}

export function recordSource(
  { db }: Project,
  pictureId: number,
  statement: Statement,
  unplaced?: boolean,
): void {
  const names = namesIn(statement);
  db.run(
    `INSERT INTO picture_sources VALUES (:pictureId, :source, :labels, :number, :number, :unplaced, :guess)
     ON CONFLICT DO UPDATE SET labels = excluded.labels, guess = excluded.guess`,
    {
      pictureId,
      source: statement.source,
      labels: JSON.stringify(names),
      number: statement.importNumber ?? null,
      unplaced: Number(unplaced ?? names.length > 1),
      guess: statement.guessed ? (names[0] ?? null) : null,
    },
  );
}

/** Labels the picture afresh from its files. False if a person has given its faces other labels. */
export function relabelFromSources(project: Project, pictureId: number, preferred?: string): boolean {
  const { db } = project;
  const names = statedNames(project, pictureId);
  const name = preferred ?? names[0];
  const withdrawn = [getPicture(project, pictureId).labelId, ...labelsIn(project, pictureId)];
  withdrawClaims(project, pictureId);
  const labelId = name === undefined ? null : ensureLabel(project, name);
  // By way of no label, which is what has the new label's group shots looked at again.
  for (const next of [null, labelId])
    db.run('UPDATE pictures SET label_id = ? WHERE id = ?', next, pictureId);
  db.run('UPDATE picture_sources SET unplaced = ? WHERE picture_id = ?', Number(names.length > 1), pictureId);
  suggestPictureLabel(project, pictureId);
  for (const id of withdrawn) dropLabelIfUnused(project, id);
  const labelled = facesInPicture(project, pictureId).filter(
    (face) => face.labelId !== null && face.origin !== 'dataset',
  );
  return labelled.length === 0 || labelled.some((face) => face.labelId === labelId);
}

/** Pictures from before sources were recorded have only their label to go by. */
function recordOwnSource({ db }: Project, pictureId: number): void {
  db.run(
    `INSERT INTO picture_sources (picture_id, source, labels)
     SELECT pictures.id, source, iif(name IS NULL, '[]', json_array(name)) FROM pictures LEFT JOIN labels ON labels.id = label_id
     WHERE pictures.id = :pictureId AND NOT EXISTS (SELECT 1 FROM picture_sources WHERE picture_id = :pictureId)`,
    { pictureId },
  );
}

/** Takes in what a file says about a picture that the project already has. */
export function restate(project: Project, pictureId: number, statement: Statement): Change {
  recordOwnSource(project, pictureId);
  const { source, importNumber = null, deliberate, guessed = false } = statement;
  const names = namesIn(statement);
  const { labels: earlier, guess } =
    project.db.row<{ labels: string; guess: string | null }>(
      `UPDATE picture_sources SET seen_in = coalesce(?, seen_in), guess = iif(?, NULL, guess)
       WHERE picture_id = ? AND source = ? RETURNING labels, guess`,
      ...[importNumber, Number(Boolean(deliberate) && !guessed), pictureId, source],
    ) ?? {};
  if (earlier === JSON.stringify(names) || (guessed && guess === names[0])) return 'none';
  if (earlier !== undefined && earlier !== '[]' && !deliberate)
    return names.length > 0 ? 'outranked' : 'none';
  const known = statedNames(project, pictureId);
  const isFurther =
    earlier === undefined && (names.length === 0 || getPicture(project, pictureId).labelId !== null);
  // Search results repeat under many keywords, and only an import's folders are taken at their word.
  const unplaced = importNumber !== null && names.some((name) => !known.includes(name));
  recordSource(project, pictureId, statement, unplaced);
  if (isFurther) return 'none';
  return relabelFromSources(project, pictureId, names[0]) ? 'made' : 'decided';
}

const heldOut = (split: GivenSplit | null): number => [null, 'train', 'val', 'test'].indexOf(split);

/** Where two files of one picture disagree, it stays out of training. */
export function giveSplit({ db }: Project, pictureId: number, split: GivenSplit): void {
  const isShared = db.count('SELECT count(*) FROM picture_sources WHERE picture_id = ?', pictureId) > 1;
  const earlier =
    db.value<GivenSplit | null>('SELECT given_split FROM pictures WHERE id = ?', pictureId) ?? null;
  if (!isShared || heldOut(split) > heldOut(earlier))
    db.run('UPDATE pictures SET given_split = ? WHERE id = ?', split, pictureId);
}
