import { centreOf, wholeBox, type FaceShape, type Size } from '../../../shared/geometry.ts';
import type { ProjectSettings } from '../../../shared/project.ts';
import { reasonOf, UserError } from '../../base/errors.ts';
import { defineTask } from '../../jobs/task.ts';
import { findFaces } from '../../process/find-faces.ts';
import { loadDetector, loadEmbedder } from '../../vision/models/registry.ts';
import { readPicture } from '../../vision/read-picture.ts';

export function nearestToCentre<Face extends Pick<FaceShape, 'box'>>(
  faces: Face[],
  picture: Size,
): Face | undefined {
  const middle = centreOf(wholeBox(picture));
  const offCentre = ({ box }: Face) => Math.hypot(centreOf(box).x - middle.x, centreOf(box).y - middle.y);
  return faces.toSorted((a, b) => offCentre(a) - offCentre(b))[0];
}

/** Leaving out a picture with no face would flatter the score, so the middle of it stands in. */
function middleOf({ width, height }: Size): FaceShape {
  return {
    box: { x: width * 0.2, y: height * 0.2, width: width * 0.6, height: height * 0.6 },
    angle: 0,
    landmarks: null,
  };
}

export const embedCentreFace = defineTask(
  import.meta.url,
  'embedCentreFace',
  async ({ file, settings }: { file: string; settings: ProjectSettings }) => {
    const embedder = await loadEmbedder(settings.embedder);
    if (settings.detector) await loadDetector(settings.detector);
    try {
      const picture = await readPicture(file);
      const face = nearestToCentre(await findFaces(picture, settings), picture);
      const [vector] = await embedder.embed(picture, [face ?? middleOf(picture)]);
      return { vector: vector!, hasFace: face !== undefined };
    } catch (error) {
      throw new UserError(`${file}: ${reasonOf(error)}`);
    }
  },
);
