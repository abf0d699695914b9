import { batchesOf } from '../base/lists.ts';
import { rowOf } from '../base/matrix.ts';
import type { JobControl } from '../jobs/control.ts';
import { readEmbeddings, storeEmbedding } from '../project/embeddings.ts';
import type { Workspace } from '../project/workspace.ts';
import { projectPage } from './projection.ts';
import { projectionInUse, readProjection } from './projections.ts';

const pageLength = 2000;

/** Stores the projected vector of each face that lacks one, so that reading them costs no arithmetic. */
export async function projectMissing(
  { project, pool }: Workspace,
  { signal, report }: JobControl,
): Promise<void> {
  const taught = projectionInUse(project);
  if (!taught) return;
  const { id, key, source } = taught;
  const projection = readProjection(project, id);
  const missing = project.db.values<number>(
    'SELECT id FROM faces WHERE NOT EXISTS (SELECT 1 FROM embeddings WHERE face_id = faces.id AND model = ?)',
    key,
  );
  let done = 0;
  for (const page of batchesOf(missing, pageLength)) {
    const vectors = readEmbeddings(project, source, page);
    const projected = await pool.run(projectPage, { projection, vectors }, { signal });
    if (projectionInUse(project)?.id !== id) return;
    // A box may have changed while the worker was busy.
    const current = readEmbeddings(project, source, vectors.ids);
    const firstValues = new Map(current.ids.map((faceId, row) => [faceId, rowOf(current, row)[0]]));
    project.store(() => {
      for (const [row, faceId] of vectors.ids.entries())
        if (firstValues.get(faceId) === rowOf(vectors, row)[0])
          storeEmbedding(project, faceId, key, rowOf(projected, row));
    });
    report({ done: (done += page.length), total: missing.length, detail: 'Applying the projection' });
  }
}
