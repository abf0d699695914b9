import { counted } from '../../../shared/text.ts';
import { inList } from '../database.ts';
import { ensureLabel, normaliseLabel } from '../labels.ts';
import type { Project } from '../project.ts';

// Each edit returns how many faces it applied to.

function decide(
  project: Project,
  ids: number[],
  assignments: string,
  condition: string,
  ...values: unknown[]
): number {
  return project.db.run(
    `UPDATE faces SET ${assignments}, decided = 1 WHERE id IN ${inList} AND ${condition}`,
    ...values,
    JSON.stringify(ids),
  );
}

/** Gives the faces this label, confirmed. The label is made if need be. */
export function labelFaces(project: Project, ids: number[], name: string): number {
  return project.edit(`Label ${counted(ids.length, 'face')} as ${normaliseLabel(name)}`, () =>
    decide(
      project,
      ids,
      "label_id = ?, state = 'confirmed', confidence = NULL",
      'true',
      ensureLabel(project, name),
    ),
  );
}

/** Faces without a label have nothing to confirm, and are passed over. */
export function confirmFaces(project: Project, ids: number[]): number {
  return project.edit(`Confirm ${counted(ids.length, 'face')}`, () =>
    decide(project, ids, "state = 'confirmed', confidence = NULL", 'label_id IS NOT NULL'),
  );
}

export function rejectFaces(project: Project, ids: number[]): number {
  return project.edit(`Reject ${counted(ids.length, 'face')}`, () =>
    decide(
      project,
      ids,
      `was_confirmed = iif(state = 'rejected', was_confirmed, state = 'confirmed'), state = 'rejected'`,
      'true',
    ),
  );
}

/** Each face is as it was before it was rejected. */
export function restoreFaces(project: Project, ids: number[]): number {
  return project.edit(`Restore ${counted(ids.length, 'face')}`, () =>
    decide(
      project,
      ids,
      "state = iif(label_id IS NULL, 'unlabelled', iif(was_confirmed, 'confirmed', 'suggested')), was_confirmed = 0",
      "state = 'rejected'",
    ),
  );
}

export function unlabelFaces(project: Project, ids: number[]): number {
  return project.edit(`Unlabel ${counted(ids.length, 'face')}`, () =>
    decide(project, ids, "label_id = NULL, state = 'unlabelled', confidence = NULL", 'true'),
  );
}
