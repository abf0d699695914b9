import {
  angleBetween,
  areaOf,
  boxBetween,
  centreOf,
  overlapArea,
  rotatePoint,
  type Box,
  type Point,
} from '../../shared/geometry.ts';

export interface Shape {
  box: Box;
  angle: number;
}

/** Which edges a handle holds, in the box's own frame: -1 is left or top, 1 is right or bottom. */
export type Handle = Point;

export const handles: Handle[] = [-1, 0, 1]
  .flatMap((y) => [-1, 0, 1].map((x) => ({ x, y })))
  .filter(({ x, y }) => x || y);

const smallestSide = 2;

function around(centre: Point, width: number, height: number): Box {
  return { x: centre.x - width / 2, y: centre.y - height / 2, width, height };
}

export function drawn(from: Point, to: Point, square: boolean): Shape {
  if (!square) return { box: boxBetween(from, to), angle: 0 };
  const side = Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y));
  const corner = { x: from.x + (to.x < from.x ? -side : side), y: from.y + (to.y < from.y ? -side : side) };
  return { box: boxBetween(from, corner), angle: 0 };
}

/** Whether a new box means the same face as an old one: most of the smaller lies in the larger, which is not far larger. */
export function isRedrawOf(old: Box, fresh: Box): boolean {
  const areas = [areaOf(old), areaOf(fresh)];
  return overlapArea(old, fresh) > Math.max(Math.min(...areas) / 2, Math.max(...areas) / 9);
}

export function moved({ box, angle }: Shape, dx: number, dy: number): Shape {
  return { box: { ...box, x: box.x + dx, y: box.y + dy }, angle };
}

/** The edges opposite the handle stay where they are on screen, however the box is turned. */
export function resized({ box, angle }: Shape, handle: Handle, pointer: Point, square: boolean): Shape {
  const centre = centreOf(box);
  const local = rotatePoint(pointer, centre, -angle);
  const fixed = { x: centre.x - (handle.x * box.width) / 2, y: centre.y - (handle.y * box.height) / 2 };
  let width = handle.x ? Math.max(smallestSide, handle.x * (local.x - fixed.x)) : box.width;
  let height = handle.y ? Math.max(smallestSide, handle.y * (local.y - fixed.y)) : box.height;
  if (square) width = height = Math.max(handle.x ? width : 0, handle.y ? height : 0);
  const newCentre = { x: fixed.x + (handle.x * width) / 2, y: fixed.y + (handle.y * height) / 2 };
  return { box: around(rotatePoint(newCentre, centre, angle), width, height), angle };
}

/** Grows or shrinks about the centre. */
export function grown({ box, angle }: Shape, dWidth: number, dHeight: number): Shape {
  return {
    box: around(
      centreOf(box),
      Math.max(smallestSide, box.width + dWidth),
      Math.max(smallestSide, box.height + dHeight),
    ),
    angle,
  };
}

export function turned({ box }: Shape, degrees: number): Shape {
  return { box, angle: ((Math.round(degrees) + 540) % 360) - 180 };
}

/** The turning handle sits above the box, so straight up is no turn. */
export function turnedTowards(shape: Shape, pointer: Point, step: number): Shape {
  return turned(shape, Math.round((angleBetween(centreOf(shape.box), pointer) + 90) / step) * step);
}

export function onWholePixels({ box, angle }: Shape): Shape {
  const [x, y, width, height] = [box.x, box.y, box.width, box.height].map(Math.round) as [
    number,
    number,
    number,
    number,
  ];
  return { box: { x, y, width: Math.max(1, width), height: Math.max(1, height) }, angle };
}
