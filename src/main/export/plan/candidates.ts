import type { ExportSettings } from '../../../shared/export.ts';
import { DisjointSets } from '../../base/disjoint-sets.ts';
import { labelNames } from '../../project/labels.ts';
import type { Project } from '../../project/project.ts';

/** A face that may be exported. */
export interface Candidate {
  id: number;
  label: string;
  /** Shared by the faces of one picture, one track or one set of near-duplicates, which must share a split. */
  unit: number;
}

function unusedName(name: string, taken: Set<string>): string {
  return taken.has(name) ? unusedName(`${name}_`, taken) : name;
}

function pictureUnits({ db }: Project, duplicateSets: number[][]): DisjointSets<number> {
  const units = new DisjointSets<number>();
  const tracks = db.values<string>(
    'SELECT json_group_array(id) FROM pictures WHERE sequence IS NOT NULL GROUP BY sequence',
  );
  for (const track of tracks) units.join(JSON.parse(track) as number[]);
  for (const set of duplicateSets) units.join(set);
  return units;
}

/** In id order. */
export function readCandidates(
  project: Project,
  { confirmedOnly, unlabelled }: ExportSettings,
  duplicateSets: number[][],
): Candidate[] {
  const names = labelNames(project);
  const noLabel = unusedName('unlabelled', new Set(names.values()));
  const units = pictureUnits(project, duplicateSets);
  const rows = project.db.rows<{ id: number; pictureId: number; labelId: number | null }>(
    `SELECT id, picture_id AS pictureId, label_id AS labelId FROM faces
     WHERE state = 'confirmed' OR (state = 'suggested' AND ?) OR (state = 'unlabelled' AND ?) ORDER BY id`,
    Number(!confirmedOnly),
    Number(unlabelled),
  );
  return rows.map(({ id, pictureId, labelId }) => ({
    id,

    label: labelId === null ? noLabel : names.get(labelId)!,
    unit: units.rootOf(pictureId),
  }));
}
