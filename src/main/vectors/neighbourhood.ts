import { appendFile } from 'node:fs/promises';
import { batchesOf } from '../base/lists.ts';
import type { JobControl } from '../jobs/control.ts';
import { withScratchFile } from '../neighbours/hand-over.ts';
import type { NeighbourhoodRequest } from '../neighbours/neighbourhood.ts';
import { pack } from '../neighbours/sum.ts';
import type { Workspace } from '../project/workspace.ts';
import { vectorSpace } from './vector-space.ts';

/** Each has its own set of faces, and so its own kept search. */
type Purpose = 'labels' | 'groups' | 'map';

/**
 * Gives the work what a task needs for `neighbourhoodOf` those of the faces that have a vector. The ids must ascend.
 * The vectors pass through the engine a few at a time, so that it never holds them all.
 */
export function withNeighbourhood<Result>(
  { project, pool }: Workspace,
  purpose: Purpose,
  faceIds: number[],
  { signal, report }: JobControl,
  work: (request: NeighbourhoodRequest) => Promise<Result>,
): Promise<Result> {
  const space = vectorSpace(project);
  return withScratchFile(async (file) => {
    const [ids, scales] = [new Int32Array(faceIds.length), new Float32Array(faceIds.length)];
    let [count, dimensions] = [0, 0];
    for (const batch of batchesOf(faceIds, 2000)) {
      signal.throwIfAborted();
      const vectors = space.read(batch);
      const packed = pack(vectors);
      ids.set(vectors.ids, count);
      scales.set(packed.scales, count);
      count += vectors.ids.length;
      dimensions ||= vectors.dimensions;
      await appendFile(file, packed.data);
      report({ done: count, total: faceIds.length, detail: 'Reading faces' });
    }
    await appendFile(file, scales.subarray(0, count));
    return work({
      vectors: { file, dimensions, packed: true },
      ids: ids.slice(0, count),
      scale: { matchSimilarity: space.matchSimilarity, groupDistance: space.groupDistance },
      keptIn: project.path('cache', `neighbours-for-${purpose}`),
      threads: pool.size,
    });
  });
}
