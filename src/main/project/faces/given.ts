// Faces that came from annotations. No model changes them, but a corrected annotation may, until a person decides.
import type { Box, FaceShape } from '../../../shared/geometry.ts';
import { dropLabelIfUnused, ensureLabel } from '../labels.ts';
import type { Project } from '../project.ts';
import { insertFace, writeShape } from './boxes.ts';
import { unjudged } from './sql.ts';

export interface GivenShape extends FaceShape {
  label?: string | null;
}

export interface UntouchedFace {
  id: number;
  box: Box;
  labelId: number | null;
  /** As the annotation had it. The label may have been renamed since. */
  givenLabel: string;
}

/** An annotation's label describes the box itself, so it is confirmed. */
function giveLabel(project: Project, id: number, label: string | null | undefined): void {
  project.db.run(
    `UPDATE faces SET given_label = ?, claim_id = ?, claimed_by = iif(claimed_by = 'reference', claimed_by, ?), ${unjudged}
     WHERE id = ?`,
    ...(label ? [label, ensureLabel(project, label), 'annotation'] : ['', null, 'picture']),
    id,
  );
}

export function insertGivenFace(
  project: Project,
  pictureId: number,
  { box, angle, landmarks, label }: GivenShape,
): number {
  const unlabelled = { score: null, labelId: null };
  const id = insertFace(project, { pictureId, origin: 'dataset', box, angle, landmarks, ...unlabelled });
  giveLabel(project, id, label);
  return id;
}

export function untouchedFaces({ db }: Project, pictureId: number): UntouchedFace[] {
  return db
    .rows<Omit<UntouchedFace, 'box'> & Box>(
      `SELECT id, x, y, width, height, label_id AS labelId, given_label AS givenLabel
       FROM faces WHERE picture_id = ? AND given_label IS NOT NULL AND NOT decided`,
      pictureId,
    )
    .map(({ id, labelId, givenLabel, ...box }) => ({ id, labelId, givenLabel, box }));
}

/** The boxes that a person drew, judged or erased, with the label of each. */
export function boxesOfPeople({ db }: Project, pictureId: number): { box: Box; label: string | null }[] {
  return db
    .rows<Box & { label: string | null }>(
      `SELECT x, y, width, height, name AS label FROM faces LEFT JOIN labels ON labels.id = label_id
       WHERE picture_id = :pictureId AND decided
       UNION ALL SELECT x, y, width, height, NULL FROM erased_boxes WHERE picture_id = :pictureId`,
      { pictureId },
    )
    .map(({ label, ...box }) => ({ label, box }));
}

export function isSameBox(a: Box, b: Box): boolean {
  return (['x', 'y', 'width', 'height'] as const).every((side) => Math.abs(a[side] - b[side]) < 0.01);
}

/** False if the annotation says what it said before. */
export function correctGivenFace(project: Project, face: UntouchedFace, given: GivenShape): boolean {
  const [isMoved, isRenamed] = [!isSameBox(face.box, given.box), face.givenLabel !== (given.label ?? '')];
  if (isMoved) writeShape(project, face.id, given);
  if (isRenamed) {
    giveLabel(project, face.id, given.label);
    dropLabelIfUnused(project, face.labelId);
  }
  return isMoved || isRenamed;
}

export function discardGivenFace(project: Project, { id, labelId }: UntouchedFace): void {
  project.db.run('DELETE FROM faces WHERE id = ?', id);
  project.db.run('DELETE FROM embeddings WHERE face_id = ?', id);
  dropLabelIfUnused(project, labelId);
}
