import { counted } from '../../../shared/text.ts';
import type { TidyAnswer, TidyReport } from '../../../shared/tidy.ts';
import type { JobControl } from '../../jobs/control.ts';
import { embedMissing } from '../../process/embed-missing.ts';
import { inList } from '../../project/database.ts';
import { applyRuling, isRejection, isUnsure, recordAnswers } from '../../project/faces/verdicts.ts';
import type { Workspace } from '../../project/workspace.ts';
import { vectorSpace } from '../../vectors/vector-space.ts';
import { compareFaces, leastRepeatSimilarity } from '../duplicates/faces.ts';
import { searchDuplicates } from '../duplicates/search.ts';
import { closeTo, judgeFaces, type Judged } from '../judge/judge.ts';
import { measureMissing } from '../quality/measure-missing.ts';
import { rule, type Change } from './rulings.ts';
import { falseAlarmsAmong } from './second-look.ts';

/** A copy of a face is among its very nearest neighbours. */
const facesOverlaid = 3;
/** The most by which rounding to bytes moves a similarity. */
const packingError = 0.02;

function reportOn(changes: Change[]): TidyReport {
  const report: TidyReport = { rejected: {}, relabelled: 0, labelled: 0, unsure: 0 };
  for (const { verdict, labelId, before } of changes) {
    const labelBefore = isRejection(before.verdict) ? null : before.labelId;
    if (isRejection(verdict)) report.rejected[verdict] = (report.rejected[verdict] ?? 0) + 1;
    else if (verdict === 'unsure') report.unsure++;
    else if (labelId !== labelBefore) report[labelBefore === null ? 'labelled' : 'relabelled']++;
  }
  return report;
}

/** Each new box that is not plainly someone gets a second look. */
async function markFalseAlarms(workspace: Workspace, changes: Change[], control: JobControl): Promise<void> {
  const suspects = changes.filter(
    ({ verdict, labelId, before }) =>
      before.verdict === null &&
      (isRejection(verdict) ? verdict === 'stranger' : verdict === 'unsure' || labelId === null),
  );
  const ids = suspects.map(({ id }) => id);
  const falseAlarms = new Set(await falseAlarmsAmong(workspace, ids, control));
  for (const change of suspects.filter(({ id }) => falseAlarms.has(id)))
    Object.assign(change, { verdict: 'not-a-face', labelId: change.before.labelId, question: null });
}

/** Brings up to date all that `rule` reads, and changes no face. */
export async function gatherEvidence(workspace: Workspace, control: JobControl): Promise<Judged> {
  await searchDuplicates(workspace, control);
  await measureMissing(workspace, false, control);
  const judged = await judgeFaces(workspace, 'tidy', control);
  const least = leastRepeatSimilarity(vectorSpace(workspace.project)) - packingError;
  await compareFaces(workspace, judged.ids, (row) => closeTo(judged, row, facesOverlaid, least), control);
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
  await embedMissing(workspace, control);
  const judged = await gatherEvidence(workspace, control);
  const changes = rule(project, judged, 'id <= ?', lastFaceId);
  await markFalseAlarms(workspace, changes, control);
  control.signal.throwIfAborted();
  if (!dryRun) project.edit('Tidy', () => changes.forEach((change) => applyRuling(project, change)));
  return reportOn(changes);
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
      `verdict IS NOT NULL AND picture_id IN (SELECT picture_id FROM faces WHERE ${isUnsure} OR id IN ${inList})`,
      JSON.stringify(answers.map(({ id }) => id)),
    );
    for (const change of changes) applyRuling(project, change);
    const settled = changes.filter(
      ({ verdict, before }) => before.verdict === 'unsure' && verdict !== 'unsure',
    );
    return { answered, settled: settled.length };
  });
}
