// Finds text that is laid over a picture, with a small network that scores each cell of a grey copy.
import { areaOf, clampBox, scaleBox, type Box, type Size } from '../../../shared/geometry.ts';
import { packagePath } from '../../base/locations.ts';
import { openSession, runSession, type FloatOutput, type Session } from '../onnx/session.ts';
import { scaleSize } from '../pixels/raster.ts';
import type { Raster, Scalable } from '../types.ts';

/** At this size a subtitle is about 13 px high, and the network knows letters from 8 to 54 px. */
const mostPixels = 480 * 270;
const cellSide = 4;
/** The network halves its input four times. */
const sideStep = 16;
const leastChance = 0.5;
/** A line counts when so many of its cells are sure. An eye or a buckle can pass for one letter. */
const sure = { chance: 0.9, cells: 6 };
/** In cells. Words that are no further apart are one line. */
const widestSpace = 3;

let model: Promise<Session> | undefined;

export function loadTextModel(): Promise<Session> {
  return (model ??= openSession(packagePath('resources', 'models', 'text.onnx')));
}

/** The last row and column are repeated to fill `size`. */
function paddedGrey({ data, width, height }: Raster, size: Size): Uint8Array {
  const grey = new Uint8Array(areaOf(size));
  for (let y = 0; y < size.height; y++) {
    const first = y * size.width;
    for (let x = 0, at = Math.min(y, height - 1) * width * 3; x < width; x++, at += 3)
      grey[first + x] = (77 * data[at]! + 150 * data[at + 1]! + 29 * data[at + 2]!) >> 8;
    grey.fill(grey[first + width - 1]!, first + width, first + size.width);
  }
  return grey;
}

/** In cells. It clears the cells that it has used. */
function linesIn({ data: chances, shape: [, rows = 0, columns = 0] }: FloatOutput): Box[] {
  const lines: Box[] = [];
  for (let start = 0; start < chances.length; start++) {
    if (chances[start]! < sure.chance) continue;
    let [left, top, right, bottom, sureCells] = [columns, rows, 0, 0, 0];
    const waiting: [x: number, y: number][] = [];
    const reach = (x: number, y: number): void => {
      const chance = x >= 0 && x < columns ? (chances[y * columns + x] ?? 0) : 0;
      if (chance < leastChance) return;
      chances[y * columns + x] = 0;
      sureCells += Number(chance >= sure.chance);
      waiting.push([x, y]);
    };
    reach(start % columns, Math.floor(start / columns));
    for (const [x, y] of waiting) {
      [left, right] = [Math.min(left, x), Math.max(right, x + 1)];
      [top, bottom] = [Math.min(top, y), Math.max(bottom, y + 1)];
      for (let step = -1 - widestSpace; step <= 1 + widestSpace; step++) reach(x + step, y);
      reach(x, y - 1);
      reach(x, y + 1);
    }
    if (sureCells >= sure.cells) lines.push({ x: left, y: top, width: right - left, height: bottom - top });
  }
  return lines;
}

/** A box around each line or block of text, in the picture's pixels. */
export async function findText(picture: Scalable): Promise<Box[]> {
  const size = scaleSize(picture, Math.min(1, Math.sqrt(mostPixels / areaOf(picture))));
  const [width, height] = [size.width, size.height].map((side) => Math.ceil(side / sideStep) * sideStep);
  const grey = paddedGrey(await picture.resized(size), { width: width!, height: height! });
  const outputs = await runSession(await loadTextModel(), grey, [1, height!, width!]);
  const [across, down] = [picture.width / size.width, picture.height / size.height];
  return linesIn(outputs()).map(({ x, y, width, height }) => {
    // A cell that a letter only just enters is not marked.
    const line = { x: x - 0.5, y: y - 0.5, width: width + 1, height: height + 1 };
    return clampBox(scaleBox(line, cellSide * across, cellSide * down), picture);
  });
}
