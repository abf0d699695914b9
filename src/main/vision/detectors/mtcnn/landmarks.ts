import {
  angleBetween,
  centreOf,
  rotatePoint,
  type FaceShape,
  type Point,
} from '../../../../shared/geometry.ts';
import type { Session } from '../../onnx/session.ts';
import type { OpenPicture } from '../../types.ts';
import { examine, shiftedBox, squareAround } from './stages.ts';

const side = 48;
const leastScore = 0.5;
/** People draw boxes tight on the features, or around the whole head; the network wants something between. */
const zooms = [1, 0.7, 1.3];

interface View {
  centre: Point;
  width: number;
  angle: number;
}

async function lookAt(onet: Session, picture: OpenPicture, { centre, width, angle }: View) {
  const patch = await picture.crop(
    { centre, width, height: width, angle },
    { width: side, height: side },
    'black',
  );
  const box = { x: centre.x - width / 2, y: centre.y - width / 2, width, height: width };
  const seen = (await examine(onet, side, [box], () => patch.data))[0]!;
  const landmarks = seen.landmarks!.map((point) => rotatePoint(point, centre, angle));
  const better = squareAround(shiftedBox(seen));
  const next: View = {
    centre: rotatePoint(centreOf(better), centre, angle),
    width: better.width,
    angle: angleBetween(landmarks[0]!, landmarks[1]!),
  };
  return { score: seen.score, landmarks, next };
}

/** Five landmarks for a box that came without them, from MTCNN's last network; null if it sees no face there. */
export async function findLandmarks(
  onet: Session,
  picture: OpenPicture,
  { box, angle }: FaceShape,
): Promise<Point[] | null> {
  const width = Math.max(box.width, box.height, 1);
  for (const zoom of zooms) {
    const rough = await lookAt(onet, picture, { centre: centreOf(box), width: width * zoom, angle });
    const centred = await lookAt(onet, picture, rough.next);
    if (centred.score >= leastScore) return centred.landmarks;
  }
  return null;
}
