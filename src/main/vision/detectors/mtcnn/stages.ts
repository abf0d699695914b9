import { centreOf, scaleBox, type Box, type Point } from '../../../../shared/geometry.ts';
import { runSession, type Session } from '../../onnx/session.ts';
import type { Raster } from '../../types.ts';
import { windowSide } from './pyramid.ts';

/** A window that a network looked at, and what it said. */
export interface Candidate {
  box: Box;
  score: number;
  /** How far the left, top, right and bottom edges should move, as fractions of the box. */
  shifts: number[];
  landmarks: Point[] | null;
}

const windowStride = 2;
/** Large levels go through the first network in strips of about this many pixels, which bounds memory. */
const stripPixels = 30_000;
const batchSize = 16;

export function shiftedBox({ box, shifts }: Candidate): Box {
  const [left = 0, top = 0, right = 0, bottom = 0] = shifts;
  return {
    x: box.x + left * box.width,
    y: box.y + top * box.height,
    width: box.width * (1 + right - left),
    height: box.height * (1 + bottom - top),
  };
}

export function squareAround(box: Box): Box {
  const side = Math.max(box.width, box.height);
  const { x, y } = centreOf(box);
  return { x: x - side / 2, y: y - side / 2, width: side, height: side };
}

/** The first stage: every window of one level that may hold a face, with its box scaled by `toOriginal`. */
export async function propose(
  network: Session,
  level: Raster,
  toOriginal: Point,
  threshold: number,
): Promise<Candidate[]> {
  const candidates: Candidate[] = [];
  const advance = windowStride * Math.max(24, Math.round(stripPixels / level.width / windowStride));
  for (let top = 0; top + windowSide <= level.height; top += advance) {
    const rows = Math.min(advance + windowSide - windowStride, level.height - top);
    const strip = level.data.subarray(top * level.width * 3, (top + rows) * level.width * 3);
    const output = await runSession(network, strip, [1, rows, level.width, 3]);
    const { data: scores, shape } = output('scores');
    const shifts = output('shifts').data;
    const columns = shape[3]!;
    for (let cell = 0; cell < scores.length; cell++) {
      if (scores[cell]! < threshold) continue;
      const x = (cell % columns) * windowStride;
      const y = top + Math.floor(cell / columns) * windowStride;
      candidates.push({
        box: scaleBox({ x, y, width: windowSide, height: windowSide }, toOriginal.x, toOriginal.y),
        score: scores[cell]!,
        shifts: [0, 1, 2, 3].map((edge) => shifts[edge * scores.length + cell]!),
        landmarks: null,
      });
    }
  }
  return candidates;
}

function landmarksIn(box: Box, fractions: Float32Array): Point[] {
  return [0, 1, 2, 3, 4].map((point) => ({
    x: box.x + fractions[point]! * box.width,
    y: box.y + fractions[point + 5]! * box.height,
  }));
}

/** The second and third stages: a closer look at each box, whose pixels `cut` supplies at `side` by `side`. */
export async function examine(
  network: Session,
  side: number,
  boxes: Box[],
  cut: (boxes: Box[]) => Uint8Array,
): Promise<Candidate[]> {
  const candidates: Candidate[] = [];
  for (let first = 0; first < boxes.length; first += batchSize) {
    const batch = boxes.slice(first, first + batchSize);
    const output = await runSession(network, cut(batch), [batch.length, side, side, 3]);
    const [scores, shifts] = [output('scores').data, output('shifts').data];
    const points = network.outputNames.includes('landmarks') ? output('landmarks').data : null;
    batch.forEach((box, index) => {
      candidates.push({
        box,
        score: scores[index]!,
        shifts: Array.from(shifts.subarray(index * 4, index * 4 + 4)),
        landmarks: points && landmarksIn(box, points.subarray(index * 10)),
      });
    });
  }
  return candidates;
}
