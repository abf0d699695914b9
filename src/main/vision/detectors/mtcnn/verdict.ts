import { intersectionOverUnion, type Box } from '../../../../shared/geometry.ts';
import type { Session } from '../../onnx/session.ts';
import type { Detection } from '../../types.ts';
import { overlapOfSmaller, suppress } from '../suppress.ts';
import { cutPatches, type Pyramid } from './pyramid.ts';
import { examine, shiftedBox, squareAround, type Candidate } from './stages.ts';

const side = 48;
/** Between these scores, the last network's answer often changes with a small shift of the box. */
const doubt = { from: 0.05, to: 0.99 };
/** Below this height, in the pixels that the network is given, chance patterns look like faces too easily. */
const clearHeight = 32;

function meanBox(boxes: Box[]): Box {
  const mean = (key: keyof Box) => boxes.reduce((sum, box) => sum + box[key], 0) / boxes.length;
  return { x: mean('x'), y: mean('y'), width: mean('width'), height: mean('height') };
}

function asDetection(candidate: Candidate): Detection {
  return { box: shiftedBox(candidate), score: candidate.score, landmarks: candidate.landmarks };
}

function unmirrored({
  box,
  score,
  shifts: [left = 0, top = 0, right = 0, bottom = 0],
}: Candidate): Detection {
  return asDetection({ box, score, shifts: [-right, top, -left, bottom], landmarks: null });
}

/** Looks twice more, at the corrected box and at its mirror image, and lets the three looks vote. */
async function reconsider(onet: Session, pyramid: Pyramid, faces: Detection[]): Promise<Detection[]> {
  const boxes = faces.map(({ box }) => squareAround(box));
  const again = await examine(onet, side, boxes, (some) => cutPatches(pyramid, some, side));
  const mirrored = await examine(onet, side, boxes, (some) =>
    cutPatches(pyramid, some, side, { mirror: true }),
  );
  return faces.map((face, index) => {
    const looks = [face, asDetection(again[index]!), unmirrored(mirrored[index]!)];
    const [best = 0, median = 0] = looks.map(({ score }) => score).sort((a, b) => b - a);
    const isClear = (face.box.height * pyramid.base.height) / pyramid.original.height >= clearHeight;
    return {
      box: meanBox(looks.map(({ box }) => box)),
      score: isClear ? (best + median) / 2 : median,
      landmarks: looks[1]!.landmarks,
    };
  });
}

/** The third stage: which of the boxes are faces. Each face's box is the mean of all the boxes on it. */
export async function judge(
  onet: Session,
  pyramid: Pyramid,
  boxes: Box[],
  threshold: number,
): Promise<Detection[]> {
  const seen = (await examine(onet, side, boxes, (some) => cutPatches(pyramid, some, side))).map(asDetection);
  const sure = seen.filter(({ score }) => score >= doubt.to);
  const doubtful = seen.filter(
    ({ box, score }) =>
      score < doubt.to &&
      score >= Math.min(doubt.from, threshold) &&
      !sure.some((face) => overlapOfSmaller(face.box, box) > 0.7),
  );
  const faces = [...sure, ...(await reconsider(onet, pyramid, doubtful))].filter(
    ({ score }) => score >= threshold,
  );
  return suppress(faces, 0.7, overlapOfSmaller).map((face) => {
    const alike = faces.filter((other) => other === face || intersectionOverUnion(other.box, face.box) > 0.5);
    return { ...face, box: meanBox(alike.map(({ box }) => box)) };
  });
}
