// Two faces that overlay may be copies, or one drawing with two expressions. Only the originals can tell.
import { areaOf, centreOf, clamp, type Box, type Point } from '../../../shared/geometry.ts';
import { greyOf, soften } from '../../vision/pixels/grey.ts';
import type { OpenPicture } from '../../vision/types.ts';
import { miniatureSide } from './fingerprint.ts';
import { align, overlay, pyramidOf, type Fit, type Level } from './overlay.ts';
import type { Finding } from './table.ts';

interface Part {
  picture: OpenPicture;
  box: Box;
}

export type FaceIn = Part & { text: Box[] };

const margin = 0.2;
/** Detail is compared at no more than this many pixels a side. */
const largestSide = 768;

async function greyCrop({ picture, box }: Part, side: number, mirrored = false): Promise<Float32Array> {
  const region = { centre: centreOf(box), width: box.width, height: box.height, angle: 0 };
  const grey = greyOf(await picture.crop(region, { width: side, height: side }, 'edge'));
  if (mirrored) for (let at = 0; at < grey.length; at += side) grey.subarray(at, at + side).reverse();
  return grey;
}

function withMargin({ picture, box }: Part): Part {
  const [x, y] = [Math.max(0, box.x - margin * box.width), Math.max(0, box.y - margin * box.height)];
  const width = Math.min(picture.width, box.x + (1 + margin) * box.width) - x;
  const height = Math.min(picture.height, box.y + (1 + margin) * box.height) - y;
  return { picture, box: { x, y, width, height } };
}

/** What both show along one axis: its start and its length, as shares of the first or of the second. */
function sharedSpan({ scale, shift }: Fit, isSecond: boolean): [number, number] {
  const ends = [-1, 1].map((end) => clamp((end - shift) / scale, -1, 1));
  const [from, to] = isSecond ? ends.map((end) => end * scale + shift) : ends;
  return [(Math.min(from!, to!) + 1) / 2, Math.abs(to! - from!) / 2];
}

/** Gives `grey` the brightness and contrast that `model` has at these pixels. */
function matchTones(grey: Float32Array, model: Float32Array, pixels: number[]): Float32Array {
  const mean = (value: (at: number) => number) =>
    pixels.reduce((sum, at) => sum + value(at), 0) / pixels.length;
  const [own, wanted] = [grey, model].map((values) => {
    const middle = mean((at) => values[at]!);
    return { middle, spread: 1 + mean((at) => Math.abs(values[at]! - middle)) };
  });
  return grey.map((value) => wanted!.middle + ((value - own!.middle) * wanted!.spread) / own!.spread);
}

/** How much lighter `a` is than `b` at a pixel, beyond what a shift of half a pixel could explain. */
function excess(a: Float32Array, b: Float32Array, at: number, side: number): number {
  const near = [0, -1, 1, -side, side].map((step) => (b[at]! + b[at + step]!) / 2);
  return a[at]! - clamp(a[at]!, Math.min(...near), Math.max(...near));
}

/** Undefined if the faces differ by no more than noise. `placeOf` gives a pixel's place in the first picture. */
function differenceOf(
  { side, grey: a }: Level,
  warped: Float32Array,
  { box }: FaceIn,
  placeOf: (at: number) => Point,
  isText: (at: number) => boolean,
): Finding | undefined {
  const centre = centreOf(box);
  const radiusAt = (at: number) =>
    2 * Math.hypot((placeOf(at).x - centre.x) / box.width, (placeOf(at).y - centre.y) / box.height);
  const pixels = [...a.keys()].filter(
    (at) => (at + 1) % side > 1 && [0, -1, 1, -side, side].every((step) => warped[at + step]! >= 0),
  );
  const inFace = pixels.filter((at) => radiusAt(at) < 0.9);
  const b = matchTones(warped, a, inFace);
  const changes = new Float32Array(a.length);
  for (const at of pixels) {
    const [one, other] = [excess(a, b, at, side), -excess(b, a, at, side)];
    changes[at] = Math.abs(one) < Math.abs(other) ? one : other;
  }
  const quantile = (share: number, value: (at: number) => number) =>
    Float32Array.from(inFace, (at) => Math.abs(value(at))).sort()[Math.floor(share * (inFace.length - 3))]!;
  const peak = quantile(0.997, (at) => changes[at]!);
  if (!(peak > 7 + 2 * quantile(0.6, (at) => a[at]! - b[at]!))) return undefined;

  // An expression stays within the face. A watermark runs over its edge, and only lightens or only darkens.
  const changed = new Set(pixels.filter((at) => Math.abs(changes[at]!) > peak / 2));
  const shareOf = (test: (at: number) => boolean) => [...changed].filter(test).length / changed.size;
  const [outside, lighter] = [shareOf((at) => radiusAt(at) > 1), shareOf((at) => changes[at]! > 0)];
  const isWatermark = outside > 0.04 && outside < 0.65 && Math.abs(lighter - 0.5) > 0.49;
  if (!isWatermark && shareOf(isText) < 0.9) return { kind: 'variant', lead: 0 };
  // The one with the mark has edges where the change ends.
  let edges = 0;
  for (const at of changed)
    for (const next of [at - 1, at + 1, at - side, at + side].filter((next) => !changed.has(next)))
      edges += Math.abs(b[at]! - b[next]!) - Math.abs(a[at]! - a[next]!);
  return { kind: 'copy', lead: Math.sign(edges) };
}

/** Enlarging a picture adds nothing to this sum, and blurring or shrinking takes from it. */
function edgeEnergy(grey: Float32Array, side: number): number {
  let energy = 1;
  for (let y = 0; y < side - 1; y++)
    for (let at = y * side; at < (y + 1) * side - 1; at++)
      energy += (grey[at + 1]! - grey[at]!) ** 2 + (grey[at + side]! - grey[at]!) ** 2;
  return energy;
}

/** 1 if the first has plainly more real detail, -1 if the second has. More pixels must show more to count. */
async function leadInDetail(parts: Part[], [first, second]: number[]): Promise<number> {
  const wanted = 1.3 * Math.max(first!, second!);
  const side = Math.round(Math.min(wanted, largestSide));
  const [a, b] = await Promise.all(parts.map(async (part) => edgeEnergy(await greyCrop(part, side), side)));
  const [gain, growth] = [Math.log(a! / b!), Math.log(first! / second!)];
  if (Math.abs(growth) < 0.1) return Math.abs(gain) > 0.14 ? Math.sign(gain) : 0;
  const larger = Math.sign(growth);
  return larger * gain > (wanted > largestSide ? -0.05 : 0.03) ? larger : -larger;
}

export async function lookClosely(faces: [FaceIn, FaceIn]): Promise<Finding> {
  const wide = faces.map(withMargin);
  const [first, second] = await Promise.all(wide.map((part) => greyCrop(part, miniatureSide)));
  const { across, down, likeness } = overlay(pyramidOf(first!), pyramidOf(second!));
  if (likeness === 0) return { kind: 'moment', lead: 0 };

  const parts = wide.map(({ picture, box }, which) => {
    const [[x, width], [y, height]] = [sharedSpan(across, which === 1), sharedSpan(down, which === 1)];
    const start = { x: box.x + x * box.width, y: box.y + y * box.height };
    return { picture, box: { ...start, width: width * box.width, height: height * box.height } };
  });
  const sizes = parts.map(({ box }) => Math.sqrt(areaOf(box)));
  const side = Math.round(clamp(Math.min(...sizes), 24, 96));
  const isMirrored = (which: number) => which === 1 && across.scale < 0;
  const [a, b] = await Promise.all(
    parts.map(async (part, which) => ({
      side,
      grey: soften(await greyCrop(part, side, isMirrored(which)), side),
    })),
  );
  const placeOf = (at: number, which = 0): Point => {
    const [{ box }, share] = [parts[which]!, ((at % side) + 0.5) / side];
    const x = box.x + (isMirrored(which) ? 1 - share : share) * box.width;
    return { x, y: box.y + ((Math.floor(at / side) + 0.5) / side) * box.height };
  };
  const isText = (at: number) =>
    faces.some(({ text }, which) => {
      const { x, y } = placeOf(at, which);
      return text.some(
        (box) => x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height,
      );
    });
  const same = { scale: 1, shift: 0 };
  const { warped } = align(a!, b!, { across: same, down: same }, 2);
  return (
    differenceOf(a!, warped, faces[0], placeOf, isText) ?? {
      kind: 'copy',
      lead: await leadInDetail(parts, sizes),
    }
  );
}
