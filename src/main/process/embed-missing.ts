import type { JobControl } from '../jobs/control.ts';
import { storeEmbedding } from '../project/embeddings.ts';
import { getFaces } from '../project/faces/read.ts';
import type { Project } from '../project/project.ts';
import { valuesInSlices } from '../project/slices.ts';
import type { Workspace } from '../project/workspace.ts';
import { forEachPicture } from './for-each-picture.ts';
import { embedInOriginal } from './tasks.ts';

const lacksVector = 'NOT EXISTS (SELECT 1 FROM embeddings WHERE face_id = faces.id AND model = ?)';

export async function picturesToEmbed({ db, settings }: Project): Promise<number[]> {
  const query = { column: 'picture_id', table: 'faces', where: lacksVector } as const;
  return [...new Set(await valuesInSlices(db, query, settings.embedder))];
}

/** Embeds faces that are new, have a changed box, or were embedded by another model. */
export async function embedMissing(workspace: Workspace, control: JobControl): Promise<void> {
  const { project, pool } = workspace;
  const model = project.settings.embedder;
  await forEachPicture(
    workspace,
    {
      detail: 'Embedding faces',
      pictureIds: await picturesToEmbed(project),
      async compute(original) {
        const ids = project.db.values<number>(
          `SELECT id FROM faces WHERE picture_id = ? AND ${lacksVector}`,
          original.id,
          model,
        );
        const faces = getFaces(project, ids);
        const attempt = await pool.runPatiently(embedInOriginal, { original, faces, model });
        return 'value' in attempt ? { value: { faces, vectors: attempt.value } } : attempt;
      },
      store(_, { faces, vectors }) {
        // A box that changed again meanwhile is left for the next pass.
        const current = getFaces(
          project,
          faces.map(({ id }) => id),
        );
        faces.forEach(({ id, thumbnailKey }, index) => {
          const unchanged = current.some((face) => face.id === id && face.thumbnailKey === thumbnailKey);
          if (unchanged) storeEmbedding(project, id, model, vectors[index]!);
        });
      },
    },
    control,
  );
}
