import type { LabelOverview, Overview, TidyReason } from '../../shared/tidy.ts';
import { evenSample } from '../base/lists.ts';
import type { JobControl } from '../jobs/control.ts';
import { tidyCounts } from '../project/faces/judgements.ts';
import { isUntidied } from '../project/faces/sql.ts';
import type { Project } from '../project/project.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Judge } from './judge/judge.ts';
import { withJudge } from './judge/resident.ts';
import { listFaceIds } from '../project/faces/list.ts';
import { coverageOf } from '../project/tags.ts';
import { bestFaces } from './best-faces.ts';
import { mixedLabels } from './labels/mixed.ts';
import { separationOf } from './labels/separation.ts';
import { examplesFor } from './tidy/lists.ts';

/** With more labels than this, each shows one typical face, which is quicker to find than the best. */
const largestCast = 60;
const [mostFacesRanked, facesShown] = [200, 4];

function labelOverviews(project: Project, judge: Judge): LabelOverview[] {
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
  const mixed = new Set(mixedLabels(project, judge).map(({ labelId }) => labelId));
  const episodes = Map.groupBy(
    db.rows<{ labelId: number; video: string; faces: number }>(
      `SELECT faces.label_id AS labelId, video, count(*) AS faces FROM pictures CROSS JOIN faces ON picture_id = pictures.id
       WHERE time NOT NULL AND video NOT NULL AND clean GROUP BY labelId, video`,
    ),
    ({ labelId }) => labelId,
  );
  const isCast = labels.length <= largestCast;
  const bestOf = (labelId: number) => {
    const ids = listFaceIds(project, { labelId, states: ['suggested', 'confirmed'], unsure: false });
    return isCast
      ? bestFaces(project, evenSample(ids, mostFacesRanked), facesShown)
      : examplesFor(project, labelId, 1);
  };
  return labels
    .map((label) => ({ ...label, bestFaceIds: bestOf(label.id) }))
    .map((label) => ({
      ...label,
      bestFaceId: label.bestFaceIds[0] ?? null,
      isMixed: mixed.has(label.id),
      gaps: isCast && label.clean > 0 ? coverageOf(project, label.id).gaps : [],
      episodes: episodes.get(label.id)?.map(({ video, faces }) => ({ video, faces })) ?? [],
      unsure: questions.get(label.id)?.length ?? 0,
      removed: Object.fromEntries(removals.get(label.id)?.map(({ reason, count }) => [reason, count]) ?? []),
    }));
}

/** How each label stands, and how well they can be told apart. */
export function overview(workspace: Workspace, control: JobControl): Promise<Overview> {
  const { project } = workspace;
  return withJudge(project, control, (judge) => ({
    ...tidyCounts(project),
    labels: labelOverviews(project, judge),
    separation: separationOf(project, judge),
  }));
}
