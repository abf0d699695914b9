import { z } from 'zod';
import type { Point } from '../../../../shared/geometry.ts';
import { UserError } from '../../../base/errors.ts';
import { faceOf, frameOf, pointsOf, type Annotation, type Format } from '../reader.ts';
import { checked, hasKeys, jsonOf, number } from '../documents.ts';

const id = z.union([z.number(), z.string()]).transform(String);

const schema = z.object({
  images: z.array(z.object({ id, file_name: z.string(), width: number.nullish(), height: number.nullish() })),
  annotations: z.array(
    z.object({
      image_id: id,
      category_id: id.nullish(),
      bbox: z.union([z.tuple([number, number, number, number]), z.tuple([])]).nullish(),
      keypoints: z.array(z.number()).optional().catch(undefined),
      iscrowd: z.unknown().optional(),
    }),
  ),
  categories: z.array(z.object({ id, name: id })).default([]),
});

/** Five keypoints, each an x, a y and whether it is marked, are the usual eyes, nose and corners of the mouth. */
function landmarksOf(keypoints: number[] = []): Point[] | null {
  if (keypoints.length !== 15 || keypoints.some((value, index) => index % 3 === 2 && value <= 0)) return null;
  return pointsOf(keypoints, 3);
}

export const coco: Format = {
  title: 'COCO',
  fileName: /\.json$/i,
  read(file) {
    if (!hasKeys(file, 'images', 'annotations', 'file_name')) return null;
    const { images, annotations, categories } = checked(schema, jsonOf(file), 'COCO');
    // Captions come in the same form, without boxes.
    if (annotations.length > 0 && !annotations.some(({ bbox }) => bbox?.length)) return null;
    const names = new Map(categories.map((category) => [category.id, category.name]));
    const pictures = new Map<string, Annotation>(
      images.map((image) => [
        image.id,
        { reference: image.file_name, frame: frameOf(image.width, image.height), faces: [] },
      ]),
    );
    for (const { image_id: imageId, category_id: categoryId, bbox, keypoints, iscrowd } of annotations) {
      const faces = pictures.get(imageId)?.faces;
      if (!faces)
        throw new UserError(`it is not valid COCO: a box is in image ${imageId}, which is not listed`);
      if (bbox?.length !== 4 || Number(iscrowd) === 1) continue;
      const [x, y, width, height] = bbox;
      for (const face of faceOf({ x, y, width, height }, names.get(categoryId ?? '') ?? ''))
        faces.push({ ...face, landmarks: landmarksOf(keypoints) });
    }
    return pictures.values();
  },
};
