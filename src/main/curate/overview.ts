import type { LabelOverview, Overview, Separation, TidyReason } from '../../shared/tidy.ts';
import { evenSample } from '../base/lists.ts';
import type { JobControl } from '../jobs/control.ts';
import { tidyCounts } from '../project/faces/judgements.ts';
import { isUntidied } from '../project/faces/sql.ts';
import type { Project } from '../project/project.ts';
import type { Workspace } from '../project/workspace.ts';
import { labelledFaces } from '../project/faces/read.ts';
import type { Judge } from './judge/judge.ts';
import { withJudge } from './judge/resident.ts';
import { examplesFor } from './tidy/lists.ts';

const mostFacesCompared = 5000;
/** Of the two labels' faces. */
const leastConfusion = 0.05;

function separationOf(project: Project, judge: Judge): Separation | null {
  // Unsure faces count too, since they are the ones that are hard to tell.
  const taken = evenSample(labelledFaces(project), mostFacesCompared).flatMap(
    ({ id, labelId }): [number, number][] => {
      const fits = judge.optionsOf(judge.index.rowOf(id)).filter(({ fit }) => !Number.isNaN(fit));
      const isCompared = judge.given.portraits.size > 1 && fits.some((option) => option.labelId === labelId);
      return isCompared ? [[labelId, fits.reduce((a, b) => (b.fit > a.fit ? b : a)).labelId]] : [];
    },
  );
  if (taken.length === 0) return null;

  const mistakes = taken.filter(([own, best]) => own !== best);
  const byLabel = Map.groupBy(taken, ([own]) => own);
  const [worst] = [...Map.groupBy(mistakes, (pair) => pair.toSorted().join()).values()]
    .map((same) => ({ pair: same[0]!, count: same.length }))
    .filter(({ pair, count }) => {
      const compared = pair.reduce((sum, id) => sum + (byLabel.get(id)?.length ?? 0), 0);
      return count > 1 && count >= leastConfusion * compared;
    })
    .sort((a, b) => b.count - a.count);
  return { share: 1 - mistakes.length / taken.length, confused: worst?.pair ?? null };
}

function labelOverviews(project: Project): LabelOverview[] {
  const { db } = project;
  const removals = Map.groupBy(
    db.rows<{ labelId: number; reason: TidyReason; count: number }>(
      `SELECT coalesce(name_id, claim_id) AS labelId, reason, count(*) AS count FROM faces
       WHERE reason IS NOT NULL GROUP BY labelId, reason`,
    ),
    ({ labelId }) => labelId,
  );
  const questions = Map.groupBy(
    db.values('SELECT coalesce(label_id, judged_label_id) FROM faces WHERE unsure'),
    (id) => id,
  );
  const labels = db.rows<{ id: number; clean: number; untidied: number }>(
    `SELECT labels.id, total(clean) AS clean, total(${isUntidied}) AS untidied
     FROM labels LEFT JOIN faces ON label_id = labels.id GROUP BY labels.id`,
  );
  return labels.map((label) => ({
    ...label,
    bestFaceId: examplesFor(project, label.id, 1)[0] ?? null,
    unsure: questions.get(label.id)?.length ?? 0,
    removed: Object.fromEntries(removals.get(label.id)?.map(({ reason, count }) => [reason, count]) ?? []),
  }));
}

/** How each label stands, and how well they can be told apart. */
export async function overview(workspace: Workspace, control: JobControl): Promise<Overview> {
  const { project } = workspace;
  const separation = await withJudge(project, control, (judge) => separationOf(project, judge));
  return { ...tidyCounts(project), labels: labelOverviews(project), separation };
}
