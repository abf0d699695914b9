import type { Matrix } from '../base/matrix.ts';
import type { JobControl } from '../jobs/control.ts';
import type { Pool } from '../jobs/pool.ts';
import { defineTask, type ReportProgress } from '../jobs/task.ts';
import { searchApproximately } from './approximate.ts';
import { unshared, type Neighbours } from './best-so-far.ts';
import { searchExactly } from './exact.ts';
import { handOver, receive, type MatrixFile } from './hand-over.ts';
import { countOf, type Rows } from './packed.ts';
import { withTeam, type Team } from './team.ts';

export const mostRowsSearchedExactly = 12_000;

/** For a task that already has a team, and its matrix in shared memory. Answers for the first `count` rows. */
export function searchWithTeam(
  team: Team,
  base: Rows,
  k: number,
  report: ReportProgress,
  count = countOf(base),
): Promise<Neighbours> {
  const onProgress = (fraction: number): void =>
    report({ done: Math.round(fraction * count), total: count, detail: 'Comparing faces' });
  onProgress(0);
  return count <= mostRowsSearchedExactly || k === 0
    ? searchExactly(team, base, k, { count, onProgress })
    : searchApproximately(team, base, k, onProgress, count);
}

export const searchFile = defineTask(
  import.meta.url,
  'searchFile',
  (
    { matrix, k, threads, count }: { matrix: MatrixFile; k: number; threads: number; count?: number },
    report,
  ) =>
    withTeam(threads, async (team) =>
      unshared(await searchWithTeam(team, await receive(matrix), k, report, count)),
    ),
);

/**
 * Each row's `k` most similar other rows, on every core, or those of the first `count` rows. Exact for
 * small sets and approximate for large ones.
 */
export function findNeighbours(
  pool: Pool,
  base: Matrix,
  k: number,
  control: JobControl,
  count?: number,
): Promise<Neighbours> {
  return handOver(base, (matrix) =>
    pool.run(searchFile, { matrix, k, threads: pool.size, count }, { ...control, timeoutMs: null }),
  );
}
