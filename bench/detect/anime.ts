import { readFileSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { packagePath } from '../../src/main/base/locations.ts';
import { intersectionOverUnion, type Box } from '../../src/shared/geometry.ts';
import { dataPath, picturesIn, readBoxes } from './data.ts';
import type { Scored } from './score.ts';

// The split and the corrected labels are those of training/faceset_training/detector/split.py and pictures.py.
const heldOutFolders = ['ave-mujica', 'attack-on-titan', 'Hua Cheng'];
const firstHeldOutLandscape = 'no-faces/038';

type Verdicts = Partial<Record<'face' | 'ignore' | 'background', number[][]>> & { drop?: boolean };

const nameOf = (file: string) => relative(dataPath('anime'), file).replaceAll(sep, '/');

function asBoxes(corners: number[][] = []): Box[] {
  return corners.map(([x = 0, y = 0, right = 0, bottom = 0]) => ({
    x,
    y,
    width: right - x,
    height: bottom - y,
  }));
}

function corrected(boxes: (Box & { sure: boolean })[], verdicts: Verdicts): Omit<Scored, 'found'> {
  const judged = [verdicts.face, verdicts.ignore, verdicts.background].flatMap(asBoxes);
  const untouched = boxes.filter((box) => judged.every((other) => intersectionOverUnion(box, other) < 0.4));
  const faces = [...untouched.filter(({ sure }) => sure), ...asBoxes(verdicts.face)];
  return {
    truth: faces.map((box) => ({ ...box, optional: Math.max(box.width, box.height) < 24 })),
    ignored: [...untouched.filter(({ sure }) => !sure), ...asBoxes(verdicts.ignore)],
  };
}

/** The pictures of the series that the anime detector's training left out, with their model-labelled faces. */
export function heldOutAnime(): [file: string, labels: Omit<Scored, 'found'>][] {
  const corrections = JSON.parse(
    readFileSync(packagePath('training/labels/corrections.json'), 'utf8'),
  ) as Record<string, Verdicts>;
  return readBoxes<{ sure: boolean }>('anime')
    .filter(
      ([file]) => heldOutFolders.includes(nameOf(file).split('/')[1]!) && !corrections[nameOf(file)]?.drop,
    )
    .map(([file, boxes]) => [file, corrected(boxes, corrections[nameOf(file)] ?? {})]);
}

export function heldOutLandscapes(): string[] {
  return picturesIn('anime/no-faces').filter((file) => nameOf(file) >= firstHeldOutLandscape);
}
