import type { JobControl } from '../../jobs/control.ts';
import { forEachPicture } from '../../process/for-each-picture.ts';
import { facesInPicture } from '../../project/faces/read.ts';
import type { Workspace } from '../../project/workspace.ts';
import { measureFaces } from './measure.ts';

/** Measures the faces that are new or have a changed box. Eyes take longer, so they are looked at only on request. */
export async function measureMissing(
  workspace: Workspace,
  eyes: boolean,
  control: JobControl,
): Promise<void> {
  const { project, pool } = workspace;
  await forEachPicture(
    workspace,
    {
      detail: 'Measuring faces',
      pictureIds: project.db.values(
        `SELECT DISTINCT picture_id FROM faces LEFT JOIN face_measures ON face_id = id
         WHERE miniature IS NULL OR (? AND eye_openness IS NULL)`,
        Number(eyes),
      ),
      async compute(original) {
        const faces = facesInPicture(project, original.id);
        const attempt = await pool.runPatiently(measureFaces, { original, faces, eyes });
        return 'value' in attempt ? { value: { faces, measures: attempt.value } } : attempt;
      },
      store(picture, { faces, measures }) {
        // A box that changed meanwhile is left for the next pass.
        const keys = new Map(facesInPicture(project, picture.id).map((face) => [face.id, face.thumbnailKey]));
        faces.forEach(({ id, thumbnailKey }, index) => {
          if (keys.get(id) !== thumbnailKey) return;
          project.db.run(
            `INSERT INTO face_measures VALUES (:id, :sharpness, :shadows, :highlights, :eyeOpenness, :miniature)
             ON CONFLICT DO UPDATE SET eye_openness = coalesce(:eyeOpenness, eye_openness), miniature = :miniature`,
            { id, ...measures[index] },
          );
        });
      },
    },
    control,
  );
}
