import { join } from 'node:path';
import { areaOf, type Box, type Size } from '../../../../shared/geometry.ts';
import type { DetectorFormat } from '../../models/format.ts';
import { openSession, type Session } from '../../onnx/session.ts';
import type { Detector } from '../../types.ts';
import { pageOf, searchWith } from '../search.ts';
import { suppress, withinPicture } from '../suppress.ts';
import { buildPyramid, cutPatches, type Pyramid } from './pyramid.ts';
import { examine, propose, shiftedBox, squareAround, type Candidate } from './stages.ts';
import { judge } from './verdict.ts';

const usual = { minFace: 20, thresholds: [0.6, 0.7, 0.7] as [number, number, number], scaleFactor: 0.709 };

/** Unless told, a large photo is searched as if it had 1.5 megapixels: faces below that are strangers in the distance. */
function defaultMinFace(picture: Size): number {
  return usual.minFace * Math.max(1, Math.sqrt(areaOf(pageOf(picture)) / 1_500_000));
}

async function proposeAtEveryLevel(network: Session, { original, levels }: Pyramid, threshold: number) {
  const candidates: Candidate[][] = [];
  for (const level of levels) {
    const toOriginal = { x: original.width / level.width, y: original.height / level.height };
    candidates.push(suppress(await propose(network, level, toOriginal, threshold), 0.5));
  }
  return candidates.flat();
}

function nextBoxes(candidates: Candidate[]): Box[] {
  return suppress(candidates, 0.7).map((candidate) => squareAround(shiftedBox(candidate)));
}

/** MTCNN (Zhang et al., 2016): three small networks, each checking the boxes of the one before. */
export async function loadMtcnn(folder: string): Promise<Detector> {
  const open = (name: string) => openSession(join(folder, `${name}.onnx`));
  const [pnet, rnet, onet] = [await open('pnet'), await open('rnet'), await open('onet')];
  return searchWith({
    threshold: usual.thresholds[2],
    sure: 0.99,
    surelyUpright: 0.999,
    reach: defaultMinFace,
    async find(picture, settings) {
      const { minFace = defaultMinFace(picture), scaleFactor = usual.scaleFactor } = settings;
      const [first, second, third] = settings.thresholds ?? usual.thresholds;
      const factor = Math.min(scaleFactor, 1 / scaleFactor, 0.98);
      const pyramid = await buildPyramid(picture, Math.max(6, minFace), factor);
      const proposed = await proposeAtEveryLevel(pnet, pyramid, first);
      const examined = await examine(rnet, 24, nextBoxes(proposed), (boxes) =>
        cutPatches(pyramid, boxes, 24),
      );
      const refined = nextBoxes(examined.filter(({ score }) => score >= second));
      return withinPicture(await judge(onet, pyramid, refined, settings.threshold ?? third), picture);
    },
  });
}

export const format: DetectorFormat = { open: loadMtcnn, usualSettings: () => usual };
