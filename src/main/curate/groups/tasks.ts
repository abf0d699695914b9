import { defineTask } from '../../jobs/task.ts';
import { searchWithTeam } from '../../neighbours/find.ts';
import { receive, type MatrixFile } from '../../neighbours/hand-over.ts';
import { withTeam } from '../../neighbours/team.ts';
import { bisect } from './bisect.ts';
import { averageLinkage } from './linkage.ts';

const neighboursEach = 15;

export const linkFaces = defineTask(
  import.meta.url,
  'linkFaces',
  async ({ matrix, floor, threads }: { matrix: MatrixFile; floor: number; threads: number }, report) => {
    const vectors = await receive(matrix);
    const neighbours = await withTeam(threads, (team) =>
      searchWithTeam(team, vectors, neighboursEach, report),
    );
    report({ done: 0, total: 0, detail: 'Forming groups' });
    return averageLinkage(vectors, neighbours, floor);
  },
);

export const bisectFaces = defineTask(import.meta.url, 'bisectFaces', async (matrix: MatrixFile) =>
  bisect(await receive(matrix)),
);
