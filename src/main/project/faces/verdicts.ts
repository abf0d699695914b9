// What tidy says about faces. None of it changes a face that a person decided.
import { counted } from '../../../shared/text.ts';
import { rejections, type TidyAnswer, type TidyCounts, type Verdict } from '../../../shared/tidy.ts';
import { inList } from '../database.ts';
import type { Project } from '../project.ts';

/** SQL conditions on `faces`. Neither is ever NULL, so they can be negated. */
export const isUnsure = "(verdict IS 'unsure' AND NOT decided)";
export const isUntidied = '(verdict IS NULL AND NOT decided)';
/** It has a label, and tidy does not doubt that. */
export const isClean = `(state IN ('suggested', 'confirmed') AND NOT ${isUnsure})`;

export interface Ruling {
  id: number;
  verdict: Verdict;
  labelId: number | null;
  /** Set where the label is the model's own choice. */
  confidence: number | null;
  question: { labelId: number; chance: number; worth: number } | null;
}

export function isRejection(verdict: Verdict | null): verdict is (typeof rejections)[number] {
  return rejections.some((rejection) => rejection === verdict);
}

export function tidyCounts({ db }: Project): TidyCounts {
  return {
    untidied: db.count(`SELECT count(*) FROM faces WHERE ${isUntidied}`),
    unsure: db.count(`SELECT count(*) FROM faces WHERE ${isUnsure}`),
  };
}

/** A ruling that names a label which has gone meanwhile is passed over. */
export function applyRuling({ db }: Project, { id, verdict, labelId, confidence, question }: Ruling): void {
  const state = isRejection(verdict) ? 'rejected' : labelId ? 'suggested' : 'unlabelled';
  db.run(
    `UPDATE faces SET former_label_id = iif(verdict IS NULL, label_id, former_label_id),
       verdict = :verdict, label_id = :labelId, state = :state, confidence = :confidence,
       asked_label_id = :asked, asked_chance = :chance, asked_worth = :worth
     WHERE id = :id AND NOT decided
       AND (:labelId IS NULL OR :labelId IN (SELECT id FROM labels))
       AND (:asked IS NULL OR :asked IN (SELECT id FROM labels))`,
    {
      ...{ id, verdict, labelId, confidence, state },
      asked: question?.labelId ?? null,
      chance: question?.chance ?? null,
      worth: question?.worth ?? null,
    },
  );
}

/** Each face is as it was before tidy changed it, and stays so. */
export function takeBack(project: Project, ids: number[]): number {
  return project.edit(`Take back ${counted(ids.length, 'change')}`, () =>
    project.db.run(
      `UPDATE faces SET label_id = former_label_id, state = iif(former_label_id IS NULL, 'unlabelled', 'suggested'),
         confidence = NULL, decided = 1
       WHERE id IN ${inList} AND verdict NOT IN ('kept', 'unsure') AND NOT decided`,
      JSON.stringify(ids),
    ),
  );
}

/** Yes confirms the label. No takes it away, if the face has it, and it is not offered again. */
export function recordAnswers({ db }: Project, answers: TidyAnswer[]): number {
  const yes = "label_id = :labelId, vouched_label_id = :labelId, state = 'confirmed', confidence = NULL";
  const no = `refused_label_id = :labelId, label_id = nullif(label_id, :labelId), confidence = NULL,
    state = iif(state <> 'rejected' AND label_id IS :labelId, 'unlabelled', state)`;
  return answers.reduce(
    (changed, { id, labelId, ...answer }) =>
      changed +
      db.run(
        `UPDATE faces SET ${answer.yes ? yes : no}, decided = 1 WHERE id = :id AND :labelId IN (SELECT id FROM labels)`,
        { id, labelId },
      ),
    0,
  );
}
