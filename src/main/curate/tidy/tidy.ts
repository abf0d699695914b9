import { counted } from '../../../shared/text.ts';
import type { Rejection, TidyAnswer, TidyReport } from '../../../shared/tidy.ts';
import type { JobControl } from '../../jobs/control.ts';
import { embedMissing } from '../../process/embed-missing.ts';
import { inList } from '../../project/database.ts';
import { recordAnswers } from '../../project/faces/decisions.ts';
import { applyRuling, noteTidied, tidyCounts } from '../../project/faces/judgements.ts';
import type { Project } from '../../project/project.ts';
import type { Workspace } from '../../project/workspace.ts';
import { vectorSpace } from '../../vectors/vector-space.ts';
import { closeTo, judgeFaces, type Judged } from '../judge/judge.ts';
import { closeEach } from '../judge/task.ts';
import { updateLinks } from '../links/index.ts';
import { measureMissing } from '../quality/measure-missing.ts';
import { rule, type Change } from './rulings.ts';
import { falseAlarmsAmong } from './second-look.ts';

/** Stores the rulings, and reports what the resolver makes of them. */
function apply(project: Project, changes: Change[]): TidyReport {
  const { key } = vectorSpace(project);
  const report: TidyReport = { rejected: {}, relabelled: 0, labelled: 0, unsure: 0 };
  const outcomeOf = (id: number) =>
    project.db.row<{ rejection: Rejection | null; labelId: number | null }>(
      `SELECT iif(state = 'rejected', reason, NULL) AS rejection, iif(state = 'rejected', NULL, label_id) AS labelId
       FROM faces WHERE id = ?`,
      id,
    );
  for (const change of changes) {
    const before = outcomeOf(change.id);
    if (!before) continue;
    applyRuling(project, change, key);
    const { rejection, labelId } = outcomeOf(change.id)!;
    if (rejection && rejection !== before.rejection)
      report.rejected[rejection] = (report.rejected[rejection] ?? 0) + 1;
    else if (!rejection && labelId !== before.labelId) report[before.labelId ? 'relabelled' : 'labelled']++;
  }
  return { ...report, unsure: tidyCounts(project).unsure };
}

/** Each new box that is not plainly someone gets a second look. */
async function markFalseAlarms(workspace: Workspace, changes: Change[], control: JobControl): Promise<void> {
  const suspects = changes.filter(
    ({ verdict, unfit, before }) =>
      before.verdict === null &&
      !unfit &&
      !(verdict === 'kept' ? before.givenLabelId : verdict.endsWith('labelled')),
  );
  const ids = suspects.map(({ id }) => id);
  const falseAlarms = new Set(await falseAlarmsAmong(workspace, ids, control));
  for (const change of suspects.filter(({ id }) => falseAlarms.has(id))) change.unfit = 'not-a-face';
}

/** Brings up to date all that `rule` reads, and changes no face. */
export async function gatherEvidence(workspace: Workspace, control: JobControl): Promise<Judged> {
  await updateLinks(workspace, undefined, control);
  await measureMissing(workspace, false, control);
  const judged = await judgeFaces(workspace, 'tidy', control);
  const rows = new Map(judged.ids.entries().map(([row, id]) => [id, row]));
  const closeFaces = (faceId: number) => {
    const row = rows.get(faceId);
    return (row === undefined ? [] : closeTo(judged, row)).map((other, rank) => ({
      id: judged.ids[other]!,
      similarity: judged.closeSimilarities[row! * closeEach + rank]!,
    }));
  };
  await updateLinks(workspace, closeFaces, control);
  return judged;
}

/** Judges every face that no person has decided, as one undo step. */
export async function tidy(
  workspace: Workspace,
  { dryRun = false }: { dryRun?: boolean },
  control: JobControl,
): Promise<TidyReport> {
  const { project } = workspace;
  // Faces that an import adds meanwhile wait for the next run.
  const lastFaceId = project.db.count('SELECT max(id) FROM faces');
  const lastPictureId = project.db.count('SELECT max(id) FROM pictures');
  await embedMissing(workspace, control);
  const judged = await gatherEvidence(workspace, control);
  const changes = rule(project, judged, 'id <= ?', lastFaceId);
  await markFalseAlarms(workspace, changes, control);
  control.signal.throwIfAborted();
  const isNew = ({ verdict, unfit, labelId, before }: Change) =>
    verdict !== before.verdict || unfit !== before.unfit || labelId !== before.judgedId;
  if (!changes.some(isNew)) changes.length = 0;
  if (dryRun) return project.db.supposing(() => apply(project, changes));
  return project.edit('Tidy', () => {
    noteTidied(project, lastPictureId);
    return apply(project, changes);
  });
}

/** Records the answers, and settles the unsure faces that they make plain, as one undo step. */
export async function answerQuestions(
  workspace: Workspace,
  answers: TidyAnswer[],
  control: JobControl,
): Promise<{ answered: number; settled: number }> {
  const { project } = workspace;
  const judged = await judgeFaces(workspace, 'tidy', control, () => recordAnswers(project, answers));
  control.signal.throwIfAborted();
  return project.edit(`Answer ${counted(answers.length, 'question')}`, () => {
    const answered = recordAnswers(project, answers);
    // Only the pictures in question, so that answering never lengthens the queue by much.
    const changes = rule(
      project,
      judged,
      `verdict IS NOT NULL AND picture_id IN (SELECT picture_id FROM faces WHERE unsure OR id IN ${inList})`,
      JSON.stringify(answers.map(({ id }) => id)),
    );
    apply(project, changes);
    const settled = changes.filter(
      ({ id, verdict, before }) =>
        !answers.some((answer) => answer.id === id) && before.verdict === 'unsure' && verdict !== 'unsure',
    );
    return { answered, settled: settled.length };
  });
}
