import type { Label, LabelCount } from '../../shared/project.ts';
import { compareNames } from '../../shared/text.ts';
import { UserError } from '../base/errors.ts';
import type { Project } from './project.ts';

const longestName = 255;

const invisible = /[\u00ad\u061c\u180e\u200b\u200e\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\ufeff]/g;
/** Joiners shape emoji, Persian and the scripts of India, but do nothing at an end or beside a Latin letter. */
const idleJoiner = /(?<![^\p{sc=Latin}\d\s])\p{Join_C}+|\p{Join_C}+(?![^\p{sc=Latin}\d\s])/gu;

/** Names that differ only in Unicode form, spacing or invisible marks are one label. Letter case counts. */
export function plainName(name: string): string {
  return name
    .toWellFormed()
    .replace(invisible, '')
    .replace(idleJoiner, '')
    .normalize('NFC')
    .replace(/[\p{Cc} ]+/gu, ' ')
    .trim();
}

export function normaliseLabel(name: string): string {
  const clean = plainName(name);
  if (!clean) throw new UserError('A label needs a name.');
  if (clean.length > longestName) {
    throw new UserError(`The label "${clean.slice(0, 40)}…" is longer than ${longestName} characters.`);
  }
  return clean;
}

export function findLabel({ db }: Project, name: string): Label | undefined {
  // An earlier version kept invisible marks.
  const sql = 'SELECT id, name FROM labels WHERE name IN (:name, :plain) ORDER BY name <> :name';
  return db.row(sql, { name, plain: normaliseLabel(name) });
}

export function labelNamed(project: Project, name: string): Label {
  const label = findLabel(project, name);
  if (!label) throw new UserError(`There is no label called "${name}".`);
  return label;
}

export function getLabel({ db }: Project, id: number): Label {
  const label = db.row<Label>('SELECT id, name FROM labels WHERE id = ?', id);
  if (!label) throw new UserError(`Label ${id} no longer exists.`);
  return label;
}

/** The id of the label with this name, which is made if need be. */
export function ensureLabel(project: Project, name: string): number {
  return (
    findLabel(project, name)?.id ??
    project.db.insert('INSERT INTO labels (name) VALUES (?)', normaliseLabel(name))
  );
}

/** For a label that an import made and has now taken off its last picture. A wanted name stays. */
export function dropLabelIfUnused({ db }: Project, id: number | null): void {
  db.run(
    `DELETE FROM labels WHERE id = :id AND wording IS NULL
       AND NOT EXISTS (SELECT 1 FROM faces WHERE claim_id = :id OR judged_label_id = :id OR name_id = :id)
       AND NOT EXISTS (SELECT 1 FROM pictures WHERE label_id = :id)`,
    { id },
  );
}

export function labelNames({ db }: Project): Map<number, string> {
  return new Map(db.rows<Label>('SELECT id, name FROM labels').map(({ id, name }) => [id, name]));
}

export function listLabels({ db }: Project): LabelCount[] {
  const labels = db.rows<LabelCount>(`
    SELECT id, name,
      (SELECT count(*) FROM faces WHERE label_id = labels.id AND state = 'suggested') AS suggested,
      (SELECT count(*) FROM faces WHERE label_id = labels.id AND state = 'confirmed') AS confirmed,
      (SELECT count(*) FROM faces WHERE label_id = labels.id AND state IN ('suggested', 'confirmed') AND unsure = 0) AS clean,
      (SELECT count(*) FROM faces WHERE label_id = labels.id AND state = 'reference') AS "references"
    FROM labels`);
  return labels.sort((a, b) => compareNames(a.name, b.name));
}
