// Finds the black bars that fit a picture into a frame of another shape.
import { areaOf, scaleBox, wholeBox, type Box } from '../../../shared/geometry.ts';
import { scaleSize } from '../pixels/raster.ts';
import type { Raster, Scalable } from '../types.ts';

/** Video black that was never stretched to full range is 16, and compression adds a little. */
const lightestBlack = 24;
/** A bar is flat. Its pixels differ from those at the frame's edge by no more than this. */
const noise = 8;
/** As a share of the frame. Anything thinner is not worth a change of size. */
const thinnest = 0.004;

type Axis = 'x' | 'y';

interface Bar {
  /** In lines. */
  depth: number;
  /** The share of its inner edge at which the picture plainly begins. */
  edge: number;
}

/** The black lines at one end of an axis. Subtitles often lie in a bar, so `text` is passed over. */
function barAt({ data, width, height }: Raster, axis: Axis, isFar: boolean, text: Box[]): Bar {
  const [lines, length] = axis === 'y' ? [height, width] : [width, height];
  const levelsOf = (fromEnd: number): number[] => {
    const line = isFar ? lines - 1 - fromEnd : fromEnd;
    const levels: number[] = [];
    for (let along = 0; along < length; along += Math.ceil(length / 200)) {
      const [x, y] = axis === 'y' ? [along, line] : [line, along];
      if (text.some((box) => x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height))
        continue;
      const at = (y * width + x) * 3;
      levels.push(Math.max(data[at]!, data[at + 1]!, data[at + 2]!));
    }
    return levels;
  };
  const outermost = levelsOf(0).sort((a, b) => a - b);
  const black = outermost[outermost.length >> 1] ?? 0;
  if (black > lightestBlack) return { depth: 0, edge: 0 };
  const litShare = (line: number, above: number): number => {
    const levels = levelsOf(line);
    return levels.filter((level) => level > black + above).length / Math.max(1, levels.length);
  };
  // Compression rings for a few lines beside the edge, so the flat part may end before the bar does.
  let flat = 0;
  while (flat < lines / 2 && litShare(flat, noise) < 0.05) flat++;
  const near = [0, 1, 2, 3].map((step) => litShare(Math.min(lines - 1, flat + step), 2 * noise));
  const edge = Math.max(...near);
  return { depth: flat + near.findIndex((share) => share >= 0.8 * edge), edge: flat < lines / 2 ? edge : 0 };
}

/**
 * Bars come in pairs and end at a straight edge, which a night sky and a dark backdrop do not.
 * Where a dark scene runs into one bar, the other tells how deep both are.
 */
function spanWithin(raster: Raster, axis: Axis, text: Box[]): [start: number, end: number] {
  const lines = axis === 'y' ? raster.height : raster.width;
  const [near, far] = [barAt(raster, axis, false, text), barAt(raster, axis, true, text)];
  const shallower = near.depth <= far.depth ? near : far;
  if (shallower.depth < Math.max(1, thinnest * lines)) return [0, lines];
  const areEven = Math.abs(near.depth - far.depth) <= 2;
  const arePlain = areEven
    ? near.edge + far.edge >= 0.6 && Math.max(near.edge, far.edge) >= 0.4
    : Math.min(near.edge, far.edge) >= 0.7;
  if (arePlain) return [near.depth, lines - far.depth];
  return shallower.edge >= 0.6 ? [shallower.depth, lines - shallower.depth] : [0, lines];
}

async function areaAt(picture: Scalable, longSide: number, text: Box[]): Promise<Box> {
  const size = scaleSize(picture, Math.min(1, longSide / Math.max(picture.width, picture.height)));
  const raster = await picture.resized(size);
  const [across, down] = [picture.width / size.width, picture.height / size.height];
  const smallText = text.map((box) => scaleBox(box, 1 / across, 1 / down));
  const [left, right] = spanWithin(raster, 'x', smallText).map((line) => Math.round(line * across));
  const [top, bottom] = spanWithin(raster, 'y', smallText).map((line) => Math.round(line * down));
  return { x: left!, y: top!, width: right! - left!, height: bottom! - top! };
}

/** The part of the picture within its bars, or all of it. */
export async function areaWithinBars(picture: Scalable, text: Box[]): Promise<Box> {
  // Few pictures have bars, and only those are looked at closely.
  const hasBars = areaOf(await areaAt(picture, 384, text)) < areaOf(picture);
  return hasBars ? areaAt(picture, 4096, text) : wholeBox(picture);
}
