// Pictures that lie on their side or head. A turn is how far the content is turned clockwise: 0, 90, 180 or -90.
import {
  angleBetween,
  boxBetween,
  centreOf,
  type FaceShape,
  type Point,
  type Size,
} from '../../../shared/geometry.ts';
import { blankRaster } from '../pixels/raster.ts';
import type { Detection, Raster, Scalable } from '../types.ts';

export const quarterTurns = [90, -90, 180];
/** A head that leans up to this far belongs to an upright picture. */
const steepestLean = 60;

/** Which way a face lies, going by its eyes. */
export function turnOf({ landmarks }: Detection): number {
  const [leftEye, rightEye] = landmarks ?? [];
  const tilt = leftEye && rightEye ? angleBetween(leftEye, rightEye) : 0;
  if (Math.abs(tilt) <= steepestLean) return 0;
  return Math.abs(tilt) > 135 ? 180 : Math.sign(tilt) * 90;
}

function turnedSize({ width, height }: Size, turn: number): Size {
  return turn % 180 === 0 ? { width, height } : { width: height, height: width };
}

/** Where a point of the upright view lies in the picture. */
function placeIn({ width, height }: Size, turn: number, { x, y }: Point): Point {
  if (turn === 180) return { x: width - x, y: height - y };
  return turn === 90 ? { x: width - y, y: x } : { x: y, y: height - x };
}

function uprightRaster(raster: Raster, turn: number): Raster {
  const upright = blankRaster(turnedSize(raster, turn));
  const addressOf = (x: number, y: number) => {
    const place = placeIn(raster, turn, { x: x + 0.5, y: y + 0.5 });
    return ((place.y - 0.5) * raster.width + place.x - 0.5) * 3;
  };
  const step = addressOf(1, 0) - addressOf(0, 0);
  for (let y = 0, to = 0; y < upright.height; y++) {
    for (let x = 0, from = addressOf(0, y); x < upright.width; x++, from += step) {
      upright.data[to++] = raster.data[from]!;
      upright.data[to++] = raster.data[from + 1]!;
      upright.data[to++] = raster.data[from + 2]!;
    }
  }
  return upright;
}

/** The view in which content that is turned this far stands upright. */
export function turnedPicture(picture: Scalable, turn: number): Scalable {
  return {
    ...turnedSize(picture, turn),
    resized: async (size) => uprightRaster(await picture.resized(turnedSize(size, turn)), turn),
  };
}

/** A face found in that view, in the picture's own pixels. */
export function turnBack({ box, score, landmarks }: Detection, picture: Size, turn: number): Detection {
  const place = (point: Point) => placeIn(picture, turn, point);
  return {
    box: boxBetween(place(box), place({ x: box.x + box.width, y: box.y + box.height })),
    score,
    landmarks: landmarks?.map(place) ?? null,
    turn,
  };
}

/** A project measures a box before it is turned, so a quarter turn swaps its sides. */
export function shapeOf({ box, landmarks, turn = 0 }: Detection): FaceShape {
  if (turn % 180 === 0) return { box, angle: turn, landmarks };
  const [{ x, y }, { width, height }] = [centreOf(box), turnedSize(box, turn)];
  return { box: { x: x - width / 2, y: y - height / 2, width, height }, angle: turn, landmarks };
}
