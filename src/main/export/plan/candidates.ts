import type { ExportSettings } from '../../../shared/export.ts';
import { findLabel, labelNames } from '../../project/labels.ts';
import type { Project } from '../../project/project.ts';

/** A face that may be exported. */
export interface Candidate {
  id: number;
  pictureId: number;
  labelId: number | null;
  label: string;
}

function unusedName(name: string, taken: Set<string>): string {
  return taken.has(name) ? unusedName(`${name}_`, taken) : name;
}

/** The ids of the labels that an export is limited to, and the chosen names that no label has. */
export function chosenLabels(
  project: Project,
  { labels }: ExportSettings,
): { includes: (labelId: number | null) => boolean; unknown: string[] } {
  const found = labels.map((name) => findLabel(project, name)?.id);
  const ids = new Set(found.filter((id) => id !== undefined));
  return {
    includes: (labelId: number | null) => labels.length === 0 || ids.has(labelId!),
    unknown: labels.filter((_, at) => found[at] === undefined),
  };
}

/** In id order. Nothing in a reference picture is one. */
export function readCandidates(project: Project, settings: ExportSettings): Candidate[] {
  const { confirmedOnly, unlabelled } = settings;
  const chosen = chosenLabels(project, settings);
  const names = labelNames(project);
  const noLabel = unusedName('unlabelled', new Set(names.values()));
  const rows = project.db.rows<Omit<Candidate, 'label'>>(
    `SELECT id, picture_id AS pictureId, label_id AS labelId FROM faces
     WHERE (state = 'confirmed' OR (state = 'suggested' AND ?) OR (state = 'unlabelled' AND ?))
       AND picture_id NOT IN (SELECT id FROM pictures WHERE reference) ORDER BY id`,
    Number(!confirmedOnly),
    Number(unlabelled),
  );
  return rows
    .filter(({ labelId }) => labelId === null || chosen.includes(labelId))
    .map(({ id, pictureId, labelId }) => ({
      id,
      pictureId,
      labelId,
      label: labelId === null ? noLabel : names.get(labelId)!,
    }));
}
