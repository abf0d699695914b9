import { defineTask } from '../../jobs/task.ts';
import { receive, type MatrixFile } from '../../neighbours/hand-over.ts';
import { readIndex } from '../../neighbours/index-file.ts';
import { neighbourLists, smooth } from '../../neighbours/neighbourhood.ts';
import { withTeam } from '../../neighbours/team.ts';
import { bisect } from './bisect.ts';
import { averageLinkage } from './linkage.ts';

/** The merges of the smoothed vectors, and each face's similarity to its nearest neighbour on the embedder's scale. */
export const linkFaces = defineTask(
  import.meta.url,
  'linkFaces',
  async ({ file, floor, threads }: { file: string; floor: number; threads: number }, report) => {
    report({ done: 0, total: 0, detail: 'Forming groups' });
    const { index } = await readIndex(file);
    const { common } = index.bearings;
    const nearest = new Float32Array(index.count).map(
      (_, row) => common + (1 - common) * index.nearestTo(row),
    );
    const merges = await withTeam(threads, (team) =>
      averageLinkage(smooth(index), neighbourLists(index), floor, team),
    );
    return { merges, nearest };
  },
);

export const bisectFaces = defineTask(import.meta.url, 'bisectFaces', async (matrix: MatrixFile) =>
  bisect(await receive(matrix)),
);
