import { readPicture } from '../../src/main/vision/read-picture.ts';
import { loadDetector } from '../../src/main/vision/models/registry.ts';
import type { Box } from '../../src/shared/geometry.ts';
import type { DetectorSettings } from '../../src/shared/project.ts';
import { everyNth, readBoxes } from './data.ts';
import { scoreBoxes, type Score, type Scored, type TrueBox } from './score.ts';

export async function boxesIn(
  file: string,
  detector: string,
  settings: DetectorSettings = {},
): Promise<Box[]> {
  const faces = await (await loadDetector(detector)).detect(await readPicture(file), settings);
  return faces.map(({ box }) => box);
}

/** Recall counts valid faces of 32 pixels and more on both sides; a box on any marked face is a right one. */
export function widerTruth(step = 1): [file: string, truth: TrueBox[]][] {
  return everyNth(readBoxes<{ invalid: boolean }>('wider'), step).map(([file, boxes]) => [
    file,
    boxes.map((box) => ({ ...box, optional: box.invalid || Math.min(box.width, box.height) < 32 })),
  ]);
}

export async function scoreOnWider(detector: string, settings: DetectorSettings, step = 1): Promise<Score> {
  const pictures: Scored[] = [];
  for (const [file, truth] of widerTruth(step))
    pictures.push({ truth, found: await boxesIn(file, detector, settings) });
  return scoreBoxes(pictures, 0.5);
}
