import { intersectionOverUnion, type Box } from '../../src/shared/geometry.ts';

export interface TrueBox extends Box {
  /** Finding it is no false alarm, and missing it is no miss. */
  optional?: boolean;
}

export interface Scored {
  /** Best first. */
  found: Box[];
  truth: TrueBox[];
  /** An unmatched box on one of these counts neither way. */
  ignored?: Box[];
}

export interface Score {
  recall: number;
  precision: number;
  wanted: number;
  found: number;
}

/** Each found box takes the free true box that it overlaps most; null marks a false alarm. */
function matchBoxes({ found, truth, ignored = [] }: Scored, leastIou: number): (TrueBox | null)[] {
  const free = new Set(truth);
  return found.flatMap((box) => {
    const overlap = (other: Box) => intersectionOverUnion(box, other);
    const [best] = [...free]
      .filter((other) => overlap(other) >= leastIou)
      .sort((a, b) => overlap(b) - overlap(a));
    if (best && free.delete(best)) return [best];
    return ignored.some((other) => overlap(other) >= leastIou) ? [] : [null];
  });
}

export function scoreBoxes(pictures: Scored[], leastIou: number): Score {
  const outcomes = pictures.flatMap((picture) => matchBoxes(picture, leastIou));
  const matched = outcomes.filter((box) => box !== null);
  const countWanted = (boxes: TrueBox[]) => boxes.filter(({ optional }) => !optional).length;
  const wanted = countWanted(pictures.flatMap(({ truth }) => truth));
  const found = outcomes.length;
  return { recall: countWanted(matched) / wanted, precision: matched.length / found, wanted, found };
}

export function describeScore({ recall, precision, wanted, found }: Score): string {
  return `recall ${recall.toFixed(4)} of ${wanted} faces, precision ${precision.toFixed(4)} of ${found} boxes`;
}
