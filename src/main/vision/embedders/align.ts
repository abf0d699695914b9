import { cropRegion, type Region } from '../../../shared/crop.ts';
import { rotatePoint, type FaceShape, type Point } from '../../../shared/geometry.ts';

const templateSide = 112;
/** Where ArcFace-style networks expect the five landmarks, measured from the centre of the first pixel. */
const template = [
  { x: 38.2946, y: 51.6963 },
  { x: 73.5318, y: 51.5014 },
  { x: 56.0252, y: 71.7366 },
  { x: 41.5493, y: 92.3655 },
  { x: 70.7299, y: 92.2041 },
];

function meanOf(points: Point[]): Point {
  const mean = (axis: 'x' | 'y') => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return { x: mean('x'), y: mean('y') };
}

/** The square in which the landmarks fall closest to the template: a least-squares similarity transform. */
function fitTemplate(landmarks: Point[]): Region {
  const [from, to] = [meanOf(landmarks), meanOf(template)];
  let [spread, cos, sin] = [0, 0, 0];
  landmarks.forEach((landmark, index) => {
    const seen = { x: landmark.x - from.x, y: landmark.y - from.y };
    const wanted = { x: template[index]!.x - to.x, y: template[index]!.y - to.y };
    spread += seen.x ** 2 + seen.y ** 2;
    cos += wanted.x * seen.x + wanted.y * seen.y;
    sin += wanted.x * seen.y - wanted.y * seen.x;
  });
  const scale = spread / Math.hypot(cos, sin);
  const angle = (Math.atan2(sin, cos) * 180) / Math.PI;
  const middle = (templateSide - 1) / 2;
  const upright = { x: from.x + (middle - to.x) * scale, y: from.y + (middle - to.y) * scale };
  return {
    centre: rotatePoint(upright, from, angle),
    width: templateSide * scale,
    height: templateSide * scale,
    angle,
  };
}

/** The region that an ArcFace-style network should see; from the box alone where landmarks do not give one. */
export function alignedRegion(face: FaceShape): Region {
  const fitted = face.landmarks?.length === template.length ? fitTemplate(face.landmarks) : null;
  if (fitted && Number.isFinite(fitted.width)) return fitted;
  return cropRegion(face, { margin: 0.02, lift: 0.02, level: false, square: true });
}
