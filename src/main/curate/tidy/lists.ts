// What tidy has stored, for a person to look through.
import { tidyReasons, type Questions, type TidyChanges } from '../../../shared/tidy.ts';
import { evenSample } from '../../base/lists.ts';
import { listFaceIds } from '../../project/faces/list.ts';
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
    'SELECT id, coalesce(name_id, claim_id) AS formerLabelId FROM faces WHERE reason = ? ORDER BY formerLabelId, id';
  return tidyReasons
    .map((reason) => ({ reason, faces: db.rows<TidyChanges['faces'][number]>(sql, reason) }))
    .filter(({ faces }) => faces.length > 0);
}

/** Faces that show who a label is: a reference, and of the more typical half, confirmed ones first, then the largest. */
export function examplesFor(project: Project, labelId: number, count: number): number[] {
  const best = project.db.values<number>(
    `SELECT id FROM faces WHERE label_id = ? AND clean ORDER BY state = 'confirmed' DESC, min(width, height) DESC, id`,
    labelId,
  );
  const considered = evenSample(best, facesConsidered);
  const typical = byLikeness(project, considered).slice(0, Math.max(count, considered.length / 2));
  const references = listFaceIds(project, { labelId, states: ['reference'] }, 'added', 1);
  return [...references, ...considered.filter((id) => typical.includes(id))].slice(0, count);
}

/** The most useful first. */
export function queuedQuestions({ db }: Project, limit = Number.MAX_SAFE_INTEGER): Question[] {
  return db.rows(
    `SELECT id, coalesce(label_id, judged_label_id) AS labelId, coalesce(chance, 0.5) AS chance FROM faces
     WHERE unsure ORDER BY worth DESC, id LIMIT ?`,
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
