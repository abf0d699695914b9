import { defineTask } from '../../jobs/task.ts';
import { receive, type MatrixFile } from '../../neighbours/hand-over.ts';
import { neighbourhoodOf, type NeighbourhoodRequest } from '../../neighbours/neighbourhood.ts';
import { withTeam } from '../../neighbours/team.ts';
import { bisect } from './bisect.ts';
import { averageLinkage } from './linkage.ts';

/** The merges of the smoothed vectors, and each face's similarity to its nearest neighbour on the embedder's scale. */
export const linkFaces = defineTask(
  import.meta.url,
  'linkFaces',
  ({ request, floor }: { request: NeighbourhoodRequest; floor: number }, report) =>
    withTeam(request.threads, async (team) => {
      const { smoothed, neighbours, common } = await neighbourhoodOf(team, request, report);
      report({ done: 0, total: 0, detail: 'Forming groups' });
      const nearest = Float32Array.from(
        request.ids,
        (_, row) => common + (1 - common) * neighbours.similarities[row * neighbours.k]!,
      );
      return { merges: await averageLinkage(smoothed, neighbours, floor, team), nearest };
    }),
);

export const bisectFaces = defineTask(import.meta.url, 'bisectFaces', async (matrix: MatrixFile) =>
  bisect(await receive(matrix)),
);
