import { rowRange } from '../base/matrix.ts';
import type { JobControl } from '../jobs/control.ts';
import { defineTask } from '../jobs/task.ts';
import { neighbourhoodOf, type NeighbourhoodRequest } from '../neighbours/neighbourhood.ts';
import { takeRows } from '../neighbours/packed.ts';
import { withTeam } from '../neighbours/team.ts';
import type { Vectors } from '../project/embeddings.ts';
import type { Workspace } from '../project/workspace.ts';
import { withNeighbourhood } from './neighbourhood.ts';

export const smoothTask = defineTask(
  import.meta.url,
  'smoothTask',
  async (request: NeighbourhoodRequest, report) => {
    const { smoothed } = await withTeam(request.threads, (team) => neighbourhoodOf(team, request, report));
    // Shared memory cannot leave the worker.
    return { ...smoothed, data: smoothed.data.slice(), scales: smoothed.scales.slice() };
  },
);

/** The faces' vectors, centred and averaged with their neighbours among these faces. The ids must ascend. */
export function smoothedVectors(
  workspace: Workspace,
  faceIds: number[],
  control: JobControl,
): Promise<Vectors> {
  return withNeighbourhood(workspace, 'map', faceIds, control, async (request) => {
    const smoothed = await workspace.pool.run(smoothTask, request, { ...control, timeoutMs: null });
    return { ids: [...request.ids], ...takeRows(smoothed, rowRange(0, request.ids.length)) };
  });
}
