// What a person decides about a face's name, and about keeping it. Each edit returns how many faces it applied to.
import type { Mislabelled, Suggestion } from '../../../shared/curate.ts';
import { counted } from '../../../shared/text.ts';
import type { TidyAnswer } from '../../../shared/tidy.ts';
import { inList } from '../database.ts';
import { ensureLabel, normaliseLabel } from '../labels.ts';
import type { Project } from '../project.ts';
import { awaitsJudge, isOpen, unjudged } from './sql.ts';

export type Answer = Pick<Suggestion, 'id' | 'labelId'>;

function decide(
  { db }: Project,
  ids: number[],
  assignments: string,
  condition = 'true',
  values = {},
): number {
  return db.run(
    `UPDATE faces SET ${assignments} WHERE id IN ${inList} AND ${condition}`,
    ...[JSON.stringify(ids), values],
  );
}

/** An answer about a label that has gone meanwhile is passed over. */
function answer({ db }: Project, answers: Answer[], assignments: string, condition = 'true'): number {
  const sql = `UPDATE faces SET ${assignments} WHERE id = :id AND :labelId IN (SELECT id FROM labels) AND ${condition}`;
  return answers.reduce((changed, { id, labelId }) => changed + db.run(sql, { id, labelId }), 0);
}

/** Confirming what the judge doubted vouches for the face. Whoever names a rejected face wants it back. */
const naming = (labelId: string): string => `name_id = ${labelId}, keep = nullif(keep, 0), named = iif(
  name_id IS ${labelId} AND named IS 'vouched' OR coalesce(label_id, judged_label_id) IS ${labelId} AND (unsure OR reason IS 'stranger'),
  'vouched', 'face')`;

/** Nobody looked at each face, so the judge does. */
const namingTogether = `name_id = :labelId, named = 'group', ${unjudged}`;

const refusal = `refused = refused || CAST(:labelId AS INTEGER) || ',', named = iif(name_id = :labelId, NULL, named),
  name_id = nullif(name_id, :labelId), ${awaitsJudge}`;

/** Gives the faces this label, confirmed. The label is made if need be. */
export function labelFaces(project: Project, ids: number[], name: string, { together = false } = {}): number {
  return project.edit(`Label ${counted(ids.length, 'face')} as ${normaliseLabel(name)}`, () =>
    decide(project, ids, together ? namingTogether : naming(':labelId'), 'true', {
      labelId: ensureLabel(project, name),
    }),
  );
}

/** Says yes to the label that each face has or is asked about. Other faces are passed over. */
export function confirmFaces(project: Project, ids: number[]): number {
  const asked = 'coalesce(label_id, iif(unsure, judged_label_id, NULL))';
  return project.edit(`Confirm ${counted(ids.length, 'face')}`, () =>
    decide(project, ids, naming(asked), `${asked} IS NOT NULL`),
  );
}

/** Confirms the faces, and no list doubts them for as long as they have this label. */
export function vouchForFaces(project: Project, ids: number[]): number {
  return project.edit(`Keep the label of ${counted(ids.length, 'face')}`, () => {
    confirmFaces(project, ids);
    return decide(project, ids, "named = 'vouched'", 'name_id IS NOT NULL');
  });
}

export function unlabelFaces(project: Project, ids: number[]): number {
  return project.edit(`Unlabel ${counted(ids.length, 'face')}`, () =>
    decide(project, ids, "named = 'face', name_id = NULL, keep = nullif(keep, 0)"),
  );
}

export function rejectFaces(project: Project, ids: number[]): number {
  return project.edit(`Reject ${counted(ids.length, 'face')}`, () => decide(project, ids, 'keep = 0'));
}

const backToClaim = "named = 'restored', name_id = claim_id";

/** Restoring a stranger overrules who tidy took it for. Restoring a copy or a poor picture says nothing about that. */
export function restoreFaces(project: Project, ids: number[]): number {
  return project.edit(`Restore ${counted(ids.length, 'face')}`, () => {
    const isStranger = "state = 'rejected' AND verdict IS 'stranger' AND unfit IS NULL AND named IS NULL";
    return (
      decide(project, ids, `${backToClaim}, keep = 1`, isStranger) +
      decide(project, ids, 'keep = 1', "state = 'rejected'")
    );
  });
}

/** Each face is as it was before tidy changed it, and stays so. */
export function takeBack(project: Project, ids: number[]): number {
  return project.edit(
    `Take back ${counted(ids.length, 'change')}`,
    () =>
      decide(project, ids, backToClaim, 'reason = verdict') +
      decide(project, ids, 'keep = 1', 'reason = unfit'),
  );
}

/** Yes confirms the label. No takes it away, if the face has it, and it is not offered again. */
export function recordAnswers(project: Project, answers: TidyAnswer[]): number {
  const { yes = [], no = [] } = Object.groupBy(answers, ({ yes }) => (yes ? 'yes' : 'no'));
  return answer(project, yes, naming(':labelId')) + answer(project, no, refusal);
}

/** Confirms the labels. A face that was labelled in the meantime keeps what it has. */
export function acceptSuggestions(project: Project, answers: Answer[], { together = false } = {}): number {
  return project.edit(`Accept ${counted(answers.length, 'suggestion')}`, () =>
    answer(project, answers, together ? namingTogether : naming(':labelId'), isOpen),
  );
}

export function refuseSuggestions(project: Project, answers: Answer[]): number {
  return project.edit(`Refuse ${counted(answers.length, 'suggestion')}`, () =>
    answer(project, answers, refusal, isOpen),
  );
}

/** Moves each face to the label that it looks like, and unlabels those that look like none. */
export function relabelFaces(project: Project, faces: Pick<Mislabelled, 'id' | 'betterLabelId'>[]): number {
  const answers = faces.map(({ id, betterLabelId }) => ({ id, labelId: betterLabelId }));
  const strangers = answers.filter(({ labelId }) => labelId === null).map(({ id }) => id);
  return project.edit(
    `Relabel ${counted(faces.length, 'face')}`,
    () =>
      answer(project, answers, naming(':labelId'), "state <> 'rejected'") + unlabelFaces(project, strangers),
  );
}

/** Gives a face the name of its twin in a rejected copy, unless its own is as firm. */
export function inheritName({ db }: Project, id: number, twinId: number): void {
  db.run(
    `UPDATE faces SET name_id = twin.label_id, named = iif(twin.state = 'confirmed', coalesce(twin.named, 'face'), 'restored')
     FROM (SELECT label_id, state, named FROM faces WHERE id = ? AND clean) AS twin
     WHERE id = ? AND (faces.state = 'unlabelled' OR (faces.state = 'suggested' AND twin.state = 'confirmed'))`,
    ...[twinId, id],
  );
}
