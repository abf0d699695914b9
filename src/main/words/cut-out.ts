import { cropRegion, type Region } from '../../shared/crop.ts';
import type { FaceShape, Size } from '../../shared/geometry.ts';
import type { ProjectKind } from '../../shared/project.ts';
import { defineTask } from '../jobs/task.ts';
import type { Original } from '../media/read-original.ts';
import { withOriginal } from '../process/tasks.ts';

/** Head and shoulders, with room for a hat. It keeps within the picture where it can, as padding looks like a backdrop. */
function portraitOf(face: FaceShape, picture: Size): Region {
  const { centre, width, angle } = cropRegion(face, { margin: 0.5, lift: 0.1, level: false, square: true });
  const side = Math.max(width / 2, Math.min(width, picture.width, picture.height));
  const within = (at: number, length: number) =>
    side > length ? length / 2 : Math.min(Math.max(at, side / 2), length - side / 2);
  const inside = { x: within(centre.x, picture.width), y: within(centre.y, picture.height) };
  return { centre: inside, width: side, height: side, angle };
}

export const cutOut = defineTask(
  import.meta.url,
  'cutOut',
  (input: { original: Original; faces: FaceShape[]; kind: ProjectKind; side: number }) =>
    withOriginal(input.original, async (picture) => {
      const rasters = [];
      for (const face of input.faces) {
        const whole = { margin: 0, lift: 0, level: false, square: true };
        const region = input.kind === 'whole' ? cropRegion(face, whole) : portraitOf(face, picture);
        rasters.push(await picture.crop(region, { width: input.side, height: input.side }, 'white'));
      }
      return rasters;
    }),
);
