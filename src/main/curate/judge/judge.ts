import type { JobControl } from '../../jobs/control.ts';
import type { Project } from '../../project/project.ts';
import type { Workspace } from '../../project/workspace.ts';
import { withNeighbourhood } from '../../vectors/neighbourhood.ts';
import { readEvidence, type Evidence, type Purpose } from './evidence.ts';
import { closeEach, judgeTask, type Judgement } from './task.ts';

export type Judged = Evidence & Judgement;

/** The rows of up to `count` faces that look most like a row's, and are at least this similar to it. */
export function closeTo(
  { close, closeSimilarities }: Judged,
  row: number,
  count = closeEach,
  least = -Infinity,
): number[] {
  const rows: number[] = [];
  for (let slot = row * closeEach; slot < row * closeEach + count; slot++)
    if (close[slot]! >= 0 && closeSimilarities[slot]! >= least) rows.push(close[slot]!);
  return rows;
}

function evidenceSupposing(project: Project, edit: () => void, read: () => Evidence): Evidence {
  project.db.connection.exec('SAVEPOINT supposing');
  try {
    edit();
    return read();
  } finally {
    project.db.connection.exec('ROLLBACK TO supposing; RELEASE supposing');
  }
}

/**
 * The chance of each face's label and of its best rival, for every face that has a vector. It changes nothing, but
 * judges as if the edit `supposing` had been made.
 */
export function judgeFaces(
  workspace: Workspace,
  purpose: Purpose,
  control: JobControl,
  supposing?: () => void,
): Promise<Judged> {
  const { project, pool } = workspace;
  const faceIds = project.db.values<number>('SELECT id FROM faces ORDER BY id');
  return withNeighbourhood(workspace, 'labels', faceIds, control, async (request) => {
    const read = () => readEvidence(project, purpose, request.ids);
    const evidence = supposing ? evidenceSupposing(project, supposing, read) : read();
    const apart = new Set(
      project.db.values<string>("SELECT labels.id || ',' || value FROM labels, json_each(distinct_from)"),
    );
    const options = { ...control, timeoutMs: null, urgent: true };
    return { ...evidence, ...(await pool.run(judgeTask, { request, evidence, purpose, apart }, options)) };
  });
}
