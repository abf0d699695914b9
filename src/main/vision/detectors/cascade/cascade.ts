import { readFile } from 'node:fs/promises';
import { areaOf, scaleBox } from '../../../../shared/geometry.ts';
import { scaleSize } from '../../pixels/raster.ts';
import type { DetectorFormat } from '../../models/format.ts';
import type { Detector } from '../../types.ts';
import { withinPicture } from '../suppress.ts';
import { equalisedGrey } from './grey.ts';
import { mergeHits } from './merge-hits.ts';
import { parseCascade } from './parse.ts';
import { scan } from './scan.ts';

// As in nagadomi's example.
const usual = { minFace: 24, scaleFactor: 1.1, minNeighbours: 5 };
/** Larger pictures are shrunk to this many pixels, or as near as the smallest face allows. */
const workingPixels = 2_500_000;

/** Runs an OpenCV LBP cascade file. */
export async function loadCascade(file: string): Promise<Detector> {
  const cascade = parseCascade(await readFile(file, 'utf8'));
  const windowSide = Math.min(cascade.window.width, cascade.window.height);
  return {
    async detect(picture, settings) {
      const {
        minFace,
        threshold = 0,
        scaleFactor = usual.scaleFactor,
        minNeighbours = usual.minNeighbours,
      } = settings;
      const leastScale = minFace === undefined ? 0 : windowSide / minFace;
      const scale = Math.min(1, Math.max(leastScale, Math.sqrt(workingPixels / areaOf(picture))));
      const grey = equalisedGrey(await picture.resized(scaleSize(picture, scale)));
      const hits = scan(
        cascade,
        grey,
        Math.round((minFace ?? 0) * scale),
        Math.max(scaleFactor, 1 / scaleFactor, 1.01),
      );
      const faces = mergeHits(hits, minNeighbours).map(({ box, count }) => ({
        box: scaleBox(box, picture.width / grey.width, picture.height / grey.height),
        // A cascade gives no probability; more hits on one face are the nearest thing.
        score: count / (count + 5),
        landmarks: null,
      }));
      return withinPicture(faces, picture)
        .filter(({ score }) => score >= threshold)
        .sort((a, b) => b.score - a.score);
    },
  };
}

export const format: DetectorFormat = {
  open: loadCascade,
  usualSettings: () => usual,
  added: { description: 'An OpenCV LBP cascade.', kinds: ['anime', 'human'] },
};
