import type { JobControl } from '../../jobs/control.ts';
import { forEachPicture } from '../../process/for-each-picture.ts';
import { inList } from '../../project/database.ts';
import { facesInPicture } from '../../project/faces/read.ts';
import { measuredSurroundings, storeSurroundings } from '../../project/surroundings.ts';
import type { Workspace } from '../../project/workspace.ts';
import { measurePicture } from './measure.ts';

function measure(
  workspace: Workspace,
  pictureIds: number[],
  wanted: 'surroundings' | 'faces' | 'eyes',
  control: JobControl,
): Promise<void> {
  const { project, pool } = workspace;
  return forEachPicture(
    workspace,
    {
      detail: wanted === 'surroundings' ? 'Looking for text and bars' : 'Measuring faces',
      pictureIds,
      compute: (original) =>
        pool.runPatiently(measurePicture, {
          original,
          kind: project.settings.kind,
          known: measuredSurroundings(project, original.id),
          faces: wanted === 'surroundings' ? [] : facesInPicture(project, original.id),
          eyes: wanted === 'eyes',
        }),
      store(picture, { surroundings, faces }) {
        storeSurroundings(project, picture.id, surroundings);
        // A box that changed meanwhile is left for the next pass.
        const keys = new Map(facesInPicture(project, picture.id).map((face) => [face.id, face.thumbnailKey]));
        for (const measures of faces.filter(({ id, thumbnailKey }) => keys.get(id) === thumbnailKey))
          project.db.run(
            `INSERT INTO face_measures
             VALUES (:id, :sharpness, :shadows, :highlights, :eyeOpenness, :miniature, :textShare)
             ON CONFLICT DO UPDATE SET
               eye_openness = coalesce(:eyeOpenness, eye_openness), miniature = :miniature, text_share = :textShare`,
            measures,
          );
      },
    },
    control,
  );
}

/** Measures the faces that are new or have a changed box. Eyes take longer, so they are looked at only on request. */
export function measureMissing(workspace: Workspace, eyes: boolean, control: JobControl): Promise<void> {
  const isMeasured = `text_share NOT NULL${eyes ? ' AND eye_openness NOT NULL' : ''}`;
  // The newest come first, so the search ends as soon as it has them all.
  const newest = workspace.project.db.values<number>(
    `SELECT picture_id FROM faces WHERE NOT EXISTS (SELECT 1 FROM face_measures WHERE face_id = id AND ${isMeasured})
     ORDER BY id DESC LIMIT (SELECT count(*) FROM faces) - (SELECT count(*) FROM face_measures WHERE ${isMeasured})`,
  );
  const pictureIds = [...new Set(newest.reverse())];
  return measure(workspace, pictureIds, eyes ? 'eyes' : 'faces', control);
}

/** Finds the text and bars of those among the pictures that have not been measured. */
export function measureSurroundings(
  workspace: Workspace,
  pictureIds: number[],
  control: JobControl,
): Promise<void> {
  const unmeasured = workspace.project.db.values<number>(
    `SELECT id FROM pictures WHERE id IN ${inList} AND id NOT IN (SELECT picture_id FROM surroundings)`,
    JSON.stringify(pictureIds),
  );
  return measure(workspace, unmeasured, 'surroundings', control);
}
