import type { ExportSettings } from '../../../shared/export.ts';
import { labelNames } from '../../project/labels.ts';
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

/** In id order. */
export function readCandidates(project: Project, { confirmedOnly, unlabelled }: ExportSettings): Candidate[] {
  const names = labelNames(project);
  const noLabel = unusedName('unlabelled', new Set(names.values()));
  const rows = project.db.rows<Omit<Candidate, 'label'>>(
    `SELECT id, picture_id AS pictureId, label_id AS labelId FROM faces
     WHERE state = 'confirmed' OR (state = 'suggested' AND ?) OR (state = 'unlabelled' AND ?) ORDER BY id`,
    Number(!confirmedOnly),
    Number(unlabelled),
  );
  return rows.map(({ id, pictureId, labelId }) => ({
    id,
    pictureId,
    labelId,
    label: labelId === null ? noLabel : names.get(labelId)!,
  }));
}
