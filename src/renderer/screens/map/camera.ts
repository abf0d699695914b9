import { clamp, type Point, type Size } from '../../../shared/geometry.ts';

type Vector = [number, number, number];

/** A view without perspective of a map that reaches about 1 from its middle. Angles are radians. */
export interface Camera {
  centre: Vector;
  /** How far the view reaches from its centre to its nearer edge. */
  reach: number;
  turn: number;
  tilt: number;
}

const reachRange = [0.002, 4] as const;
export const flatCamera: Camera = { centre: [0, 0, 0], reach: 1.1, turn: 0, tilt: 0 };

/** The directions in the map that point right, down and towards the viewer. */
function axesOf({ turn, tilt }: Camera): [Vector, Vector, Vector] {
  const [cosTurn, sinTurn, cosTilt, sinTilt] = [
    Math.cos(turn),
    Math.sin(turn),
    Math.cos(tilt),
    Math.sin(tilt),
  ];
  return [
    [cosTurn, 0, sinTurn],
    [-sinTurn * sinTilt, cosTilt, cosTurn * sinTilt],
    [-sinTurn * cosTilt, -sinTilt, cosTurn * cosTilt],
  ];
}

export function pixelsPerUnit(camera: Camera, { width, height }: Size): number {
  return Math.max(1, Math.min(width, height)) / 2 / camera.reach;
}

/** For each point: its x and y in the view's pixels, and how much nearer it is than the centre, in the map's units. */
export function project(
  positions: Float32Array,
  camera: Camera,
  size: Size,
  spots: Float32Array = new Float32Array(positions.length),
): Float32Array {
  const [right, down, near] = axesOf(camera);
  const scale = pixelsPerUnit(camera, size);
  for (let at = 0; at < positions.length; at += 3) {
    const x = positions[at]! - camera.centre[0];
    const y = positions[at + 1]! - camera.centre[1];
    const z = positions[at + 2]! - camera.centre[2];
    spots[at] = size.width / 2 + scale * (x * right[0] + y * right[1] + z * right[2]);
    spots[at + 1] = size.height / 2 + scale * (x * down[0] + y * down[1] + z * down[2]);
    spots[at + 2] = x * near[0] + y * near[1] + z * near[2];
  }
  return spots;
}

/** Slides the map by this many pixels. */
export function pan(camera: Camera, size: Size, by: Point): Camera {
  const [right, down] = axesOf(camera);
  const scale = pixelsPerUnit(camera, size);
  const centre = camera.centre.map(
    (value, side) => value - (by.x * right[side]! + by.y * down[side]!) / scale,
  );
  return { ...camera, centre: centre as Vector };
}

/** Whatever is at the pixel `about` stays there. */
export function zoom(camera: Camera, size: Size, factor: number, about: Point): Camera {
  const offset = { x: about.x - size.width / 2, y: about.y - size.height / 2 };
  const centred = pan(camera, size, { x: -offset.x, y: -offset.y });
  return pan({ ...centred, reach: clamp(camera.reach / factor, ...reachRange) }, size, offset);
}

export function orbit(camera: Camera, by: Point): Camera {
  return {
    ...camera,
    turn: camera.turn + by.x / 200,
    tilt: clamp(camera.tilt + by.y / 200, -Math.PI / 2, Math.PI / 2),
  };
}

/** From the same direction, with these rows filling the view, but no closer than `leastReach`. */
export function frame(
  camera: Camera,
  size: Size,
  positions: Float32Array,
  rows: number[],
  leastReach: number,
): Camera {
  if (rows.length === 0) return camera;
  const axes = axesOf(camera);
  const centre: Vector = [0, 0, 0];
  const [halfWidth, halfHeight] = axes.map((axis) => {
    let [lowest, highest] = [Infinity, -Infinity];
    for (const row of rows) {
      const along =
        axis[0] * positions[3 * row]! + axis[1] * positions[3 * row + 1]! + axis[2] * positions[3 * row + 2]!;
      lowest = Math.min(lowest, along);
      highest = Math.max(highest, along);
    }
    for (const side of [0, 1, 2]) centre[side]! += (axis[side]! * (lowest + highest)) / 2;
    return (highest - lowest) / 2;
  });
  const shorter = Math.min(size.width, size.height);
  // Thumbnails reach well beyond their dots.
  const margins = Math.min(200, shorter / 3);
  const reach =
    shorter * Math.max(halfWidth! / (size.width - margins), halfHeight! / (size.height - margins));
  return { ...camera, centre, reach: clamp(reach || 0, leastReach, reachRange[1]) };
}

/** A step of the way. It lands exactly on `goal` once the difference can no longer be seen. */
export function approach(from: Camera, goal: Camera, share: number): Camera {
  const gaps = [...goal.centre.map((value, side) => value - from.centre[side]!), goal.reach - from.reach];
  if (Math.hypot(...gaps) / goal.reach + Math.hypot(goal.turn - from.turn, goal.tilt - from.tilt) < 0.001)
    return goal;
  const mix = (a: number, b: number): number => a + share * (b - a);
  return {
    centre: from.centre.map((value, side) => mix(value, goal.centre[side]!)) as Vector,
    reach: mix(from.reach, goal.reach),
    turn: mix(from.turn, goal.turn),
    tilt: mix(from.tilt, goal.tilt),
  };
}
