// A person's answers to what a model proposed. Each is one undo step.
import type { Mislabelled, Suggestion } from '../../../shared/curate.ts';
import type { Face } from '../../../shared/project.ts';
import { counted } from '../../../shared/text.ts';
import { inList } from '../database.ts';
import type { Project } from '../project.ts';
import { confirmFaces, unlabelFaces } from './decisions.ts';

export type Answer = Pick<Suggestion, 'id' | 'labelId'>;

/** Neither a person nor a folder has labelled it. */
export const isOpen = "(state = 'unlabelled' OR (state = 'suggested' AND confidence IS NOT NULL))";

/** Runs an update of `faces` for each answer whose label still exists. Returns how many faces it changed. */
export function applyAnswers(
  { db }: Project,
  answers: Answer[],
  assignments: string,
  condition: string,
): number {
  const sql = `UPDATE faces SET ${assignments} WHERE id = :id AND :labelId IN (SELECT id FROM labels) AND ${condition}`;
  return answers.reduce((changed, answer) => changed + db.run(sql, answer), 0);
}

const confirmation = "label_id = :labelId, state = 'confirmed', confidence = NULL, decided = 1";

/** Confirms the labels. A face that was labelled in the meantime keeps what it has. */
export function acceptSuggestions(project: Project, answers: Answer[]): number {
  return project.edit(`Accept ${counted(answers.length, 'suggestion')}`, () =>
    applyAnswers(project, answers, confirmation, isOpen),
  );
}

/** The faces stay unlabelled, and are not offered that label again. */
export function refuseSuggestions(project: Project, answers: Answer[]): number {
  const refusal =
    "refused_label_id = :labelId, label_id = NULL, state = 'unlabelled', confidence = NULL, decided = 1";
  return project.edit(`Refuse ${counted(answers.length, 'suggestion')}`, () =>
    applyAnswers(project, answers, refusal, isOpen),
  );
}

/** Moves each face to the label that it looks like, and unlabels those that look like none. */
export function relabelFaces(project: Project, faces: Pick<Mislabelled, 'id' | 'betterLabelId'>[]): number {
  const answers = faces.map(({ id, betterLabelId }) => ({ id, labelId: betterLabelId }));
  const strangers = answers.filter(({ labelId }) => labelId === null).map(({ id }) => id);
  return project.edit(
    `Relabel ${counted(faces.length, 'face')}`,
    () =>
      applyAnswers(project, answers, confirmation, "state <> 'rejected'") + unlabelFaces(project, strangers),
  );
}

/** Confirms the faces, and keeps them off the list for as long as they have this label. */
export function vouchForFaces(project: Project, ids: number[]): number {
  return project.edit(`Keep the label of ${counted(ids.length, 'face')}`, () => {
    project.db.run(`UPDATE faces SET vouched_label_id = label_id WHERE id IN ${inList}`, JSON.stringify(ids));
    return confirmFaces(project, ids);
  });
}

/** Gives a face the label of its twin in a rejected copy, unless its own is as firm. */
export function inheritLabel({ db }: Project, id: number, { labelId, state, confidence }: Face): void {
  db.run(
    `UPDATE faces SET label_id = :labelId, state = :state, confidence = :confidence, decided = 1
     WHERE id = :id AND (state = 'unlabelled' OR (state = 'suggested' AND :state = 'confirmed'))`,
    { id, labelId, state, confidence },
  );
}
