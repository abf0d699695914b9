// The frames that people see and export. Models cut their own with `cropRegion`, which must never change.
import {
  cropRegion,
  defaultCropStyles,
  paddings,
  type CropStyle,
  type Padding,
  type Region,
} from './crop.ts';
import {
  angleBetween,
  areaOf,
  centreOf,
  clamp,
  overlapArea,
  rotatePoint,
  type Box,
  type FaceShape,
  type Point,
  type Size,
} from './geometry.ts';
import type { ProjectKind } from './project.ts';

/** `avoid` moves and tightens the frame instead, and pads only where no frame inside the picture holds the face. */
export const paddingChoices = ['avoid', ...paddings] as const;

/** How a project's faces are cut, in the grid, the editor and the export alike. */
export interface FaceCrop extends CropStyle {
  padding: (typeof paddingChoices)[number];
}

export const framings = ['face', 'shoulders', 'upper-body', 'figure', 'picture'] as const;
export type Framing = (typeof framings)[number];

/** `mixed` gives each face one of three framings. */
export const framingChoices = [...framings, 'mixed'] as const;
export type FramingChoice = (typeof framingChoices)[number];

export const framingTitles: Record<FramingChoice, string> = {
  face: 'Face',
  shoulders: 'Head and shoulders',
  'upper-body': 'Upper body',
  figure: 'Whole figure',
  picture: 'Whole picture',
  mixed: 'A mix',
};

/** What a frame has to respect. */
export interface Scene {
  /** The part of the picture that has pixels and lies within any bars. */
  area: Box;
  /** The other faces in it. */
  others?: Box[];
  /** Text that is laid over it. */
  text?: Box[];
  /** Degrees to turn the frame by, for a varied copy. */
  turn?: number;
}

/** A frame before it has met the picture's edges. */
interface Wish extends Size {
  angle: number;
  /** The room above the face that is enough. */
  headroom: number;
  /** The most of its spare height that a frame gives to that room. */
  headShare: number;
}

/** In faces: the size of each wider frame, and the room for hair above the face. */
const bodies = {
  shoulders: { width: 2.6, height: 2.8, headroom: 0.7 },
  'upper-body': { width: 3.8, height: 4.8, headroom: 0.8 },
  figure: { width: 6, height: 10, headroom: 1 },
};
/** A face's box leaves out its hair, which should stay out of another's frame too. */
const hairShare = 0.25;
const origin = { x: 0, y: 0 };
const tolerance = 1e-6;

export function defaultFaceCrop(kind: ProjectKind): FaceCrop {
  return { ...defaultCropStyles[kind], padding: 'avoid' };
}

/** What fills the part of a frame that lies beyond the picture. */
export function fillOf(padding: FaceCrop['padding'], kind: ProjectKind): Padding {
  if (padding !== 'avoid') return padding;
  return kind === 'anime' ? 'white' : 'edge';
}

/** The size of the upright box around a turned one. */
function extentOf({ width, height }: Size, angle: number): Size {
  const { x, y } = rotatePoint({ x: 1, y: 0 }, origin, angle);
  const [cos, sin] = [Math.abs(x), Math.abs(y)];
  return { width: width * cos + height * sin, height: width * sin + height * cos };
}

function boundsOf(region: Region): Box {
  const { width, height } = extentOf(region, region.angle);
  return { x: region.centre.x - width / 2, y: region.centre.y - height / 2, width, height };
}

function sharedPart(a: Box, b: Box): Box {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const [right, bottom] = [Math.min(a.x + a.width, b.x + b.width), Math.min(a.y + a.height, b.y + b.height)];
  return { x, y, width: Math.max(0, right - x), height: Math.max(0, bottom - y) };
}

/** How far the region reaches beyond the area, in pixels. */
export function overhangOf(region: Region, area: Box): number {
  const { x, y, width, height } = boundsOf(region);
  return Math.max(
    0,
    area.x - x,
    area.y - y,
    x + width - area.x - area.width,
    y + height - area.y - area.height,
  );
}

/** The nearest centre at which the smaller of two sizes lies within the larger, along each axis. */
function nested(centre: Point, size: Size, other: Box): Point {
  const middle = centreOf(other);
  const [across, down] = [Math.abs(other.width - size.width) / 2, Math.abs(other.height - size.height) / 2];
  return {
    x: clamp(centre.x, middle.x - across, middle.x + across),
    y: clamp(centre.y, middle.y - down, middle.y + down),
  };
}

/** Slides the region into the area, as far as it can without losing any of the face. */
function slid(region: Region, face: Box, area: Box): Region {
  const { angle } = region;
  const [pivot, extent] = [centreOf(face), extentOf(region, angle)];
  let { centre } = region;
  // A turned frame slides along other axes than the picture's, so each step may undo a little of the last.
  for (let steps = angle === 0 ? 1 : 20; steps > 0; steps--) {
    const inside = rotatePoint(nested(centre, extent, area), pivot, -angle);
    centre = rotatePoint(nested(inside, region, face), pivot, angle);
  }
  return { ...region, centre };
}

/** The widest frame, from the wished one down to the face itself, that lies inside the area. */
function fitted(wish: Wish, box: Box, area: Box, square: boolean): Region {
  const visible = sharedPart(box, area);
  const face = areaOf(visible) > 0 ? visible : box;
  const side = Math.max(face.width, face.height);
  const least = square ? { width: side, height: side } : face;
  const upright = (length: 'width' | 'height') => Math.min(wish[length], area[length]);
  const widest = square ? Math.min(upright('width'), upright('height')) : undefined;

  const frameAt = (share: number) => {
    const [width, height] = (['width', 'height'] as const).map(
      (length) => least[length] + share * Math.max(0, (widest ?? upright(length)) - least[length]),
    ) as [number, number];
    const spare = height - least.height;
    const pivot = centreOf(face);
    const lifted = { x: pivot.x, y: pivot.y + spare / 2 - Math.min(wish.headroom, wish.headShare * spare) };
    const centre = rotatePoint(lifted, pivot, wish.angle);
    return slid({ centre, width, height, angle: wish.angle }, face, area);
  };
  // Only a turned frame needs more than the first try.
  for (let twentieths = 20; twentieths > 0; twentieths--) {
    const frame = frameAt(twentieths / 20);
    if (overhangOf(frame, area) < (wish.angle === 0 ? Infinity : 0.5)) return frame;
  }
  return frameAt(0);
}

/** The parts of the area that lie to the left of the box, to its right, above it and below it. */
function sidesOf(box: Box, area: Box): Box[] {
  const [right, bottom] = [box.x + box.width, box.y + box.height];
  return [
    { ...area, width: box.x - area.x },
    { ...area, x: right, width: area.x + area.width - right },
    { ...area, height: box.y - area.y },
    { ...area, y: bottom, height: area.y + area.height - bottom },
  ].map((side) => sharedPart(side, area));
}

export function withHair({ x, y, width, height }: Box): Box {
  const hair = hairShare * Math.max(width, height);
  return { x: x - hair, y: y - 2 * hair, width: width + 2 * hair, height: height + 2 * hair };
}

/** Where the shoulders and body under a face most likely are. */
function bodyUnder({ x, y, width, height }: Box): Box {
  const side = Math.max(width, height);
  return { x: x - side / 2, y: y + height, width: width + side, height: 6 * side };
}

/** Something that a frame should not show. */
interface Obstacle {
  /** All of it, and then less, for when the face stands too close for that. */
  extents: [Box, ...Box[]];
  /** What the frame must keep of its own for the sake of it. */
  keep: Box;
}

/** Text comes first, then heads, then bodies, and of each kind the nearest. */
function obstaclesTo(box: Box, { others = [], text = [] }: Scene): Obstacle[] {
  const distance = (other: Box) => Math.hypot(other.x - box.x, other.y - box.y);
  const nearest = others.toSorted((a, b) => distance(a) - distance(b));
  return [
    ...text.map((words): Obstacle => ({ extents: [words], keep: box })),
    ...nearest.map((other): Obstacle => ({ extents: [withHair(other), other], keep: box })),
    ...nearest.map((other): Obstacle => ({ extents: [bodyUnder(other)], keep: withHair(box) })),
  ];
}

/** Fences off each obstacle that shows in the frame, on the side that costs the frame least. */
function keepingOut(box: Box, scene: Scene, frameIn: (area: Box) => Region): Region {
  let { area } = scene;
  let frame = frameIn(area);
  // Moving away from one may bring into the frame another that was passed over.
  for (const waiting = obstaclesTo(box, scene); ;) {
    const at = waiting.findIndex(({ extents }) => overlapArea(extents[0], boundsOf(frame)) > tolerance);
    if (at < 0) return frame;
    const [{ extents, keep }] = waiting.splice(at, 1) as [Obstacle];
    const [best] = extents.flatMap((extent) =>
      sidesOf(extent, area)
        .filter((part) => overlapArea(keep, part) >= overlapArea(keep, area) - tolerance && areaOf(part) > 0)
        .map((part) => ({ part, frame: frameIn(part) }))
        .filter(({ part, frame }) => overhangOf(frame, part) < 0.5)
        .sort((a, b) => areaOf(b.frame) - areaOf(a.frame)),
    );
    if (best) [area, frame] = [best.part, best.frame];
  }
}

/** What a frame shows that it could not keep clear of, if anything. */
export function intruderIn(region: Region, { others = [], text = [] }: Scene): 'text' | 'person' | null {
  const shown = (box: Box) => overlapArea(box, boundsOf(region));
  if (text.some((words) => shown(words) > 1 + words.width / 2)) return 'text';
  const shows = (other: Box) =>
    shown(other) > 0.05 * areaOf(other) || shown(withHair(other)) > 0.05 * areaOf(region);
  return others.some(shows) ? 'person' : null;
}

function bodyWish(framing: Exclude<Framing, 'face'>, box: Box, square: boolean): Omit<Wish, 'angle'> {
  if (framing === 'picture') return { width: Infinity, height: Infinity, headroom: Infinity, headShare: 0.4 };
  const side = Math.max(box.width, box.height);
  const { width, height, headroom } = bodies[framing];
  return {
    width: side * (square ? height : width),
    height: side * height,
    headroom: side * headroom,
    headShare: 0.7,
  };
}

/** Lets `frame` work as if a picture that lies on its side had been stood upright about the face. */
function stoodUpright(
  angle: number,
  pivot: Point,
  scene: Scene,
  frame: (scene: Scene, quarters: number) => Region,
): Region {
  const quarters = Math.round(angle / 90) * 90;
  if (quarters === 0) return frame(scene, 0);
  const stood = (box: Box) =>
    boundsOf({ ...box, centre: rotatePoint(centreOf(box), pivot, -quarters), angle: -quarters });
  const { area, others, text } = scene;
  const region = frame({ area: stood(area), others: others?.map(stood), text: text?.map(stood) }, quarters);
  return { ...region, centre: rotatePoint(region.centre, pivot, quarters), angle: region.angle + quarters };
}

/** A detector sets only quarter turns, which agree with its eyes, so levelling may refine those. */
function forLevelling(face: FaceShape): FaceShape {
  const [leftEye, rightEye] = face.landmarks ?? [];
  if (!leftEye || !rightEye || face.angle % 90 !== 0) return face;
  const agrees = Math.cos(((angleBetween(leftEye, rightEye) - face.angle) * Math.PI) / 180) > 0.5;
  return agrees ? { ...face, angle: 0 } : face;
}

/** The part of a frame, of this size, that best keeps the head. */
export function trimmedTo(size: Size, frame: Region, box: Box): Region {
  const pivot = centreOf(box);
  const upright = boundsOf({ ...frame, centre: rotatePoint(frame.centre, pivot, -frame.angle), angle: 0 });
  const onHead = nested({ x: pivot.x, y: centreOf(upright).y }, size, sharedPart(withHair(box), upright));
  const centre = nested(nested(onHead, size, box), size, upright);
  return { ...size, centre: rotatePoint(centre, pivot, frame.angle), angle: frame.angle };
}

/** Where a face's crop lies in its picture. */
export function frameFace(face: FaceShape, crop: FaceCrop & { framing?: Framing }, scene: Scene): Region {
  const { framing = 'face', margin, lift, level, square } = crop;
  const [{ box }, { turn = 0 }] = [face, scene];
  if (framing !== 'face') {
    // A tilted head sits on an upright body, so only quarter turns apply.
    const wish = { ...bodyWish(framing, box, square), angle: turn };
    return stoodUpright(face.angle, centreOf(box), scene, (stood) =>
      keepingOut(box, stood, (part) => fitted(wish, box, part, square)),
    );
  }
  const plain = cropRegion(level ? forLevelling(face) : face, crop);
  const region = { ...plain, angle: plain.angle + turn };
  const isClear = obstaclesTo(box, scene).every(({ extents }) => !overlapArea(extents[0], boundsOf(region)));
  if (crop.padding !== 'avoid' || (isClear && overhangOf(region, scene.area) === 0)) return region;
  const headShare = margin === 0 ? 0.5 : (margin + Math.min(lift, margin)) / (2 * margin);
  return stoodUpright(region.angle, centreOf(box), scene, (stood, quarters) => {
    const wish = { ...region, angle: region.angle - quarters, headroom: Infinity, headShare };
    return keepingOut(box, stood, (part) => fitted(wish, box, part, square));
  });
}
