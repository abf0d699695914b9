import type { Suggestion } from '../../../shared/curate.ts';
import { counted } from '../../../shared/text.ts';
import type { Workspace } from '../../engine/workspace.ts';
import type { JobControl } from '../../jobs/control.ts';
import { vectorSpace } from '../../learn/vector-space.ts';
import { inList } from '../../project/database.ts';
import type { Project } from '../../project/project.ts';
import { verdictOn } from './confidence.ts';
import { faceColumns, matchLabels, type FaceToMatch } from './match.ts';

export type Answer = Pick<Suggestion, 'id' | 'labelId'>;

/** Neither a person nor a folder has labelled it. */
const isOpen = "(state = 'unlabelled' OR (state = 'suggested' AND confidence IS NOT NULL))";

/** A suggestion for every open face, or for the faces given: surest first, unknown last. Changes nothing. */
export async function suggestLabels(
  workspace: Workspace,
  control: JobControl,
  ids?: number[],
): Promise<Suggestion[]> {
  const { project } = workspace;
  const faces = project.db.rows<FaceToMatch & { refused: number | null }>(
    `SELECT ${faceColumns}, refused_label_id AS refused FROM faces WHERE ${ids ? `id IN ${inList}` : isOpen} ORDER BY id`,
    ...(ids ? [JSON.stringify(ids)] : []),
  );
  const scale = vectorSpace(project);
  const suggestions = (await matchLabels(workspace, faces, control)).map(([{ id, refused }, fits]) => ({
    id,
    ...verdictOn(
      fits.filter(({ labelId }) => labelId !== refused),
      scale,
    ),
  }));
  const rank = ({ labelId, confidence }: Suggestion) => (labelId === null ? -confidence : confidence);
  return suggestions.sort((a, b) => rank(b) - rank(a));
}

/** The label that most of these faces would be given, if there is one. */
export async function commonLabel(
  workspace: Workspace,
  ids: number[],
  control: JobControl,
): Promise<number | null> {
  const votes = Map.groupBy(await suggestLabels(workspace, control, ids), ({ labelId }) => labelId);
  return [...votes].find(([, voters]) => voters.length * 2 > ids.length)?.[0] ?? null;
}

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

export const confirmation = "label_id = :labelId, state = 'confirmed', confidence = NULL, decided = 1";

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

/** Gives the labels as `suggested`, with their confidence, to be reviewed in the grid. */
export function markSuggestions(project: Project, suggestions: Suggestion[]): number {
  const marking = "label_id = :labelId, state = 'suggested', confidence = :confidence";
  return project.edit(`Suggest labels for ${counted(suggestions.length, 'face')}`, () =>
    applyAnswers(project, suggestions, marking, `${isOpen} AND NOT decided`),
  );
}
