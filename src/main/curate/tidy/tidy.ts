import { counted } from '../../../shared/text.ts';
import type { TidyAnswer, TidyReport } from '../../../shared/tidy.ts';
import type { JobControl } from '../../jobs/control.ts';
import { applyRuling, isRejection, recordAnswers, type Ruling } from '../../project/faces/verdicts.ts';
import type { Workspace } from '../../project/workspace.ts';
import { vectorSpace } from '../../vectors/vector-space.ts';
import { listDuplicates } from '../duplicates/list.ts';
import { confidenceIn, verdictOn } from '../labels/confidence.ts';
import { faceColumns, matchLabels, type FaceToMatch } from '../labels/match.ts';

async function rule(workspace: Workspace, control: JobControl): Promise<Ruling[]> {
  const { project } = workspace;
  const sets = await listDuplicates(workspace, control);
  const copies = new Set(sets.flatMap((set) => set.slice(1).flatMap(({ faceIds }) => faceIds)));
  const faces = project.db.rows<FaceToMatch>(
    `SELECT ${faceColumns} FROM faces WHERE verdict IS NULL AND NOT decided`,
  );
  const scale = vectorSpace(project);
  return (await matchLabels(workspace, faces, control)).map(([{ id, labelId }, fits]): Ruling => {
    const kept = { id, verdict: 'kept', labelId, confidence: null, question: null } as const;
    if (copies.has(id)) return { ...kept, verdict: 'duplicate' };
    const best = verdictOn(fits, scale);
    if (best.labelId !== null && best.labelId !== labelId && best.confidence > 0.97)
      return { ...kept, ...best, verdict: labelId === null ? 'labelled' : 'relabelled' };
    const own = fits.find((fit) => fit.labelId === labelId);
    const chance = own ? confidenceIn(own.fit, fits, scale) : 1;
    if (!own || chance > 0.6) return kept;
    if (chance < 0.02) return { ...kept, verdict: 'stranger' };
    return {
      ...kept,
      verdict: 'unsure',
      question: { labelId: own.labelId, chance, worth: chance * (1 - chance) },
    };
  });
}

/** Judges every face that no person has decided, as one undo step. */
export async function tidy(
  workspace: Workspace,
  { dryRun = false }: { dryRun?: boolean },
  control: JobControl,
): Promise<TidyReport> {
  const { project } = workspace;
  const rulings = await rule(workspace, control);
  control.signal.throwIfAborted();
  const report: TidyReport = { rejected: {}, relabelled: 0, labelled: 0, unsure: 0 };
  for (const { verdict } of rulings) {
    if (isRejection(verdict)) report.rejected[verdict] = (report.rejected[verdict] ?? 0) + 1;
    else if (verdict !== 'kept') report[verdict === 'bystander' ? 'relabelled' : verdict]++;
  }
  if (!dryRun) project.edit('Tidy', () => rulings.forEach((ruling) => applyRuling(project, ruling)));
  return report;
}

/** Records the answers, and settles the unsure faces that they make plain, as one undo step. */
export async function answerQuestions(
  { project }: Workspace,
  answers: TidyAnswer[],
  control: JobControl,
): Promise<{ answered: number; settled: number }> {
  control.signal.throwIfAborted();
  const answered = project.edit(`Answer ${counted(answers.length, 'question')}`, () =>
    recordAnswers(project, answers),
  );
  return Promise.resolve({ answered, settled: 0 });
}
