import { z } from 'zod';
import type { Point } from '../../../shared/geometry.ts';
import { reasonOf, UserError } from '../../base/errors.ts';
import { checked, faceOf, frameOf, type Annotation } from './annotation.ts';

const id = z.union([z.number(), z.string()]).transform(String);
const number = z.union([z.number(), z.string().min(1).transform(Number).pipe(z.number())]);

const coco = z.object({
  images: z.array(z.object({ id, file_name: z.string(), width: number.nullish(), height: number.nullish() })),
  annotations: z.array(
    z.object({
      image_id: id,
      category_id: id.nullish(),
      bbox: z.array(number).length(4).optional(),
      keypoints: z.array(z.number()).optional().catch(undefined),
      iscrowd: z.unknown().optional(),
    }),
  ),
  categories: z.array(z.object({ id, name: id })).default([]),
});

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new UserError(`it is not valid JSON: ${reasonOf(error)}`);
  }
}

/** Five keypoints, each an x, a y and whether it is marked, are the usual eyes, nose and corners of the mouth. */
function landmarksOf(keypoints: number[] = []): Point[] | null {
  if (keypoints.length !== 15 || keypoints.some((value, index) => index % 3 === 2 && value <= 0)) return null;
  return [0, 3, 6, 9, 12].map((at) => ({ x: keypoints[at]!, y: keypoints[at + 1]! }));
}

/** Null for JSON of another kind. */
export function readCoco(text: string): Annotation[] | null {
  if (!['"images"', '"annotations"', '"file_name"'].every((key) => text.includes(key))) return null;
  const { images, annotations, categories } = checked(coco, parseJson(text), 'COCO');
  // Captions come in the same form, without boxes.
  if (annotations.length > 0 && !annotations.some(({ bbox }) => bbox)) return null;
  const names = new Map(categories.map((category) => [category.id, category.name]));
  const pictures = new Map<string, Annotation>(
    images.map((image) => [
      image.id,
      { reference: image.file_name, frame: frameOf(image.width, image.height), faces: [] },
    ]),
  );
  for (const { image_id: imageId, category_id: categoryId, bbox, keypoints, iscrowd } of annotations) {
    const picture = pictures.get(imageId);
    if (!picture)
      throw new UserError(`it is not valid COCO: a box is in image ${imageId}, which is not listed`);
    if (!bbox || Number(iscrowd) === 1) continue;
    const [x, y, width, height] = bbox as [number, number, number, number];
    for (const face of faceOf({ x, y, width, height }, names.get(categoryId ?? '') ?? ''))
      picture.faces.push({ ...face, landmarks: landmarksOf(keypoints) });
  }
  return [...pictures.values()];
}
