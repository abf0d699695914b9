// Coordinates are upright original pixels, origin top left; pixel (0, 0) covers [0, 1) x [0, 1).
// Angles are degrees, clockwise on screen, about the centre of the thing they turn.

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface Box extends Point, Size {}

/** Where a face is. Every crop is computed from this. */
export interface FaceShape {
  box: Box;
  angle: number;
  /** As seen in the picture: left eye, right eye, nose, left and right corner of the mouth. */
  landmarks: Point[] | null;
}

export function centreOf(box: Box): Point {
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

export function areaOf({ width, height }: Size): number {
  return width * height;
}

export function overlapArea(a: Box, b: Box): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return width > 0 && height > 0 ? width * height : 0;
}

export function intersectionOverUnion(a: Box, b: Box): number {
  const overlap = overlapArea(a, b);
  return overlap === 0 ? 0 : overlap / (areaOf(a) + areaOf(b) - overlap);
}

export function scaleBox({ x, y, width, height }: Box, scaleX: number, scaleY = scaleX): Box {
  return { x: x * scaleX, y: y * scaleY, width: width * scaleX, height: height * scaleY };
}

export function wholeBox({ width, height }: Size): Box {
  return { x: 0, y: 0, width, height };
}

/** The upper of the two middle values if their number is even, and zero for none. */
export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(highest, Math.max(lowest, value));
}

/** The part of the box that lies inside the picture. */
export function clampBox(box: Box, picture: Size): Box {
  const x = clamp(box.x, 0, picture.width);
  const y = clamp(box.y, 0, picture.height);
  return {
    x,
    y,
    width: clamp(box.x + box.width, 0, picture.width) - x,
    height: clamp(box.y + box.height, 0, picture.height) - y,
  };
}

export function rotatePoint(point: Point, centre: Point, degrees: number): Point {
  const radians = (degrees * Math.PI) / 180;
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
  const [dx, dy] = [point.x - centre.x, point.y - centre.y];
  return { x: centre.x + dx * cos - dy * sin, y: centre.y + dx * sin + dy * cos };
}

export function angleBetween(from: Point, to: Point): number {
  return (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
}

export function boxBetween(a: Point, b: Point): Box {
  return {
    x: Math.min(a.x, b.x),
    y: Math.min(a.y, b.y),
    width: Math.abs(a.x - b.x),
    height: Math.abs(a.y - b.y),
  };
}
