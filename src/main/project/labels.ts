import type { Label, LabelCount } from '../../shared/project.ts';
import { compareNames } from '../../shared/text.ts';
import { UserError } from '../base/errors.ts';
import type { Project } from './project.ts';

const longestName = 255;

/** Names that differ only in Unicode form or spacing are one label. Letter case counts. */
export function normaliseLabel(name: string): string {
  const clean = name
    .toWellFormed()
    .normalize('NFC')
    .replace(/[\p{Cc} ]+/gu, ' ')
    .trim();
  if (!clean) throw new UserError('A label needs a name.');
  if (clean.length > longestName) {
    throw new UserError(`The label "${clean.slice(0, 40)}…" is longer than ${longestName} characters.`);
  }
  return clean;
}

export function findLabel({ db }: Project, name: string): Label | undefined {
  return db.row('SELECT id, name FROM labels WHERE name = ?', normaliseLabel(name));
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

/** For a label that an import made and has now taken off its last picture. */
export function dropLabelIfUnused({ db }: Project, id: number | null): void {
  db.run(
    `DELETE FROM labels WHERE id = :id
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
