// What tidy has stored, for a person to look through.
import { tidyReasons, type Questions, type TidyChanges } from '../../../shared/tidy.ts';
import { evenSample } from '../../base/lists.ts';
import { isClean, isUnsure } from '../../project/faces/verdicts.ts';
import type { Project } from '../../project/project.ts';
import { byLikeness } from '../typical.ts';

interface Question {
  id: number;
  labelId: number;
  chance: number;
}

const facesConsidered = 24;
const examplesShown = 6;

/** The changes that stand, from every run. One that a person has since overruled or confirmed is theirs. */
export function listChanges({ db }: Project): TidyChanges[] {
  const sql =
    'SELECT id, former_label_id AS formerLabelId FROM faces WHERE verdict = ? AND NOT decided ORDER BY former_label_id, id';
  return tidyReasons
    .map((reason) => ({ reason, faces: db.rows<TidyChanges['faces'][number]>(sql, reason) }))
    .filter(({ faces }) => faces.length > 0);
}

/** Faces that show who a label is: of the more typical half, confirmed ones first, then the largest. */
export function examplesFor(project: Project, labelId: number, count: number): number[] {
  const best = project.db.values<number>(
    `SELECT id FROM faces WHERE label_id = ? AND ${isClean} ORDER BY state = 'confirmed' DESC, min(width, height) DESC, id`,
    labelId,
  );
  const considered = evenSample(best, facesConsidered);
  const typical = byLikeness(project, considered).slice(0, Math.max(count, considered.length / 2));
  return considered.filter((id) => typical.includes(id)).slice(0, count);
}

/** The most useful first. */
export function queuedQuestions({ db }: Project, limit = Number.MAX_SAFE_INTEGER): Question[] {
  return db.rows(
    `SELECT id, asked_label_id AS labelId, asked_chance AS chance FROM faces
     WHERE ${isUnsure} ORDER BY asked_worth DESC, id LIMIT ?`,
    limit,
  );
}

/** The `limit` most useful questions, by label. The label with the most useful one comes first. */
export function listQuestions(project: Project, limit?: number): Questions[] {
  const rows = queuedQuestions(project, limit);
  return [...Map.groupBy(rows, ({ labelId }) => labelId)].map(([labelId, faces]) => ({
    labelId,
    examples: examplesFor(project, labelId, examplesShown),
    faces: faces.map(({ id, chance }) => ({ id, likely: chance >= 0.5 })),
  }));
}
