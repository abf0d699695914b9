// Describing faces, and a query over 100,000. Needs `faceset models add siglip`.
import { join } from 'node:path';
import { withProject } from '../src/main/cli/run.ts';
import { unwatched } from '../src/main/jobs/control.ts';
import { listFaceIds } from '../src/main/project/faces/list.ts';
import { describeFaces } from '../src/main/words/describe.ts';
import { findFaces } from '../src/main/words/find.ts';
import { watchMemory } from './support/memory.ts';
import { isQuick, medianSeconds, scratchFolder, seconds } from './support/timing.ts';
import { createMarkedProject, markedFaces } from './words/marked-faces.ts';

const [pictures, facesQueried] = isQuick ? [8, 5000] : [400, 100_000];
const folder = join(scratchFolder(), 'project');
const scraped = markedFaces.anime().filter(([file]) => file.includes('scraped'));
await createMarkedProject(folder, 'anime', scraped.slice(0, pictures));
const peakMemory = watchMemory();

await withProject(folder, async (workspace) => {
  const { project, pool } = workspace;
  const count = listFaceIds(project).length;
  const took = await seconds(() => describeFaces(workspace, unwatched));
  const rate = `${(count / took).toFixed(1)} a second on ${pool.size} cores, start-up included`;
  console.log(`Described and tagged ${count} faces: ${rate}, in ${(await peakMemory()).toFixed(0)} MB`);

  project.store(() => {
    for (let have = count; have < facesQueried; have += count) {
      const sql = `INSERT INTO faces (id, picture_id, x, y, width, height, origin)
        SELECT id + :have, picture_id, x, y, width, height, origin FROM faces WHERE id <= :count`;
      project.db.run(sql, { have, count });
      project.db.run(
        'INSERT INTO descriptions SELECT face_id + ?, model, vector FROM descriptions WHERE face_id <= ?',
        have,
        count,
      );
    }
  });
  const queries = ['in the rain', 'with green hair', 'asleep', 'holding a sword', 'blushing'];
  const query = await medianSeconds(() => findFaces(workspace, queries.pop()!, listFaceIds(project)));
  console.log(
    `A new query over ${listFaceIds(project).length} faces: ${query.toFixed(3)} s, the median of five`,
  );
});
