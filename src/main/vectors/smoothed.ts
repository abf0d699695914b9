import { rowRange } from '../base/matrix.ts';
import type { JobControl } from '../jobs/control.ts';
import { defineTask } from '../jobs/task.ts';
import { readIndex } from '../neighbours/index-file.ts';
import { smooth } from '../neighbours/neighbourhood.ts';
import { takeRows } from '../neighbours/packed.ts';
import type { Vectors } from '../project/embeddings.ts';
import type { Workspace } from '../project/workspace.ts';
import { withIndexFile } from './resident-index.ts';

export const smoothTask = defineTask(import.meta.url, 'smoothTask', async (file: string) => {
  const smoothed = smooth((await readIndex(file)).index);
  // Shared memory cannot leave the worker.
  return { ...smoothed, data: smoothed.data.slice(), scales: smoothed.scales.slice() };
});

/** The faces' vectors, centred and averaged with their neighbours among these faces. The ids must ascend. */
export function smoothedVectors(
  workspace: Workspace,
  faceIds: number[],
  control: JobControl,
): Promise<Vectors> {
  return withIndexFile(workspace.project, faceIds, control, async (file, ids) => {
    const smoothed = await workspace.pool.run(smoothTask, file, { ...control, timeoutMs: null });
    return { ids, ...takeRows(smoothed, rowRange(0, ids.length)) };
  });
}
