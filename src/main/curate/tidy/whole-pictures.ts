// A detector can miss a face that fills a small picture, such as a masked portrait. The judge may still know who it is.
import { defaultCropStyles, type CropStyle } from '../../../shared/crop.ts';
import type { FaceShape, Size } from '../../../shared/geometry.ts';
import type { JobControl } from '../../jobs/control.ts';
import { forEachPicture } from '../../process/for-each-picture.ts';
import { embedInOriginal } from '../../process/tasks.ts';
import { storeEmbedding } from '../../project/embeddings.ts';
import { insertFace } from '../../project/faces/boxes.ts';
import { lastTidiedPicture } from '../../project/faces/judgements.ts';
import { getPicture } from '../../project/pictures.ts';
import type { Workspace } from '../../project/workspace.ts';
import { vectorSpace } from '../../vectors/vector-space.ts';
import { withJudge } from '../judge/resident.ts';

const [largestSide, mostElongation, leastChance] = [400, 1.5, 0.9];

/** The face whose usual crop is the whole picture. */
function fillingFace({ width, height }: Size, { margin, lift }: CropStyle): FaceShape {
  const side = Math.max(width, height) / (1 + 2 * margin);
  const box = { x: (width - side) / 2, y: (height - side) / 2 + lift * side, width: side, height: side };
  return { box, angle: 0, landmarks: null };
}

/**
 * Boxes each new, small picture without a face that plainly shows its label. The box claims no label, so it is
 * exported only once tidy has labelled it, in a change that can be seen and taken back. Returns how many there were.
 */
export async function boxWholePictures(workspace: Workspace, control: JobControl): Promise<number> {
  const { project, pool } = workspace;
  const [{ embedder: model }, space] = [project.settings, vectorSpace(project)];
  const pictureIds = project.db.values<number>(
    `SELECT id FROM pictures WHERE face_count = 0 AND NOT dismissed AND NOT reference AND label_id NOT NULL AND id > ?
       AND max(width, height) <= min(?, ? * min(width, height)) AND id NOT IN (SELECT picture_id FROM erased_boxes)`,
    ...[lastTidiedPicture(project), largestSide, mostElongation],
  );
  if (pictureIds.length === 0 || space.source !== model) return 0;
  const shapeOf = (id: number) =>
    fillingFace(getPicture(project, id), defaultCropStyles[project.settings.kind]);
  const vectors = new Map<number, Float32Array>();
  await forEachPicture(
    workspace,
    {
      detail: 'Looking at pictures without a face',
      pictureIds,
      compute: (original) =>
        pool.runPatiently(embedInOriginal, { original, faces: [shapeOf(original.id)], model }),
      store: ({ id }, [vector]) => void vectors.set(id, vector!),
    },
    control,
  );
  return withJudge(project, control, (judge) => {
    const plain = [...vectors].filter(([pictureId, vector]) => {
      const [best] = judge.optionsFor(space.place(vector), 1);
      return best?.labelId === getPicture(project, pictureId).labelId && best.chance >= leastChance;
    });
    project.store(() => {
      for (const [pictureId, vector] of plain) {
        const id = insertFace(project, {
          ...shapeOf(pictureId),
          pictureId,
          origin: 'detector',
          score: null,
          labelId: null,
        });
        storeEmbedding(project, id, model, vector);
      }
    });
    return plain.length;
  });
}
