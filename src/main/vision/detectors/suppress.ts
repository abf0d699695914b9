import {
  areaOf,
  clampBox,
  intersectionOverUnion,
  overlapArea,
  type Box,
  type Size,
} from '../../../shared/geometry.ts';
import type { Detection } from '../types.ts';

/** 1 when one box lies inside the other. */
export function overlapOfSmaller(a: Box, b: Box): number {
  return overlapArea(a, b) / Math.min(areaOf(a), areaOf(b));
}

/** Greedy non-maximum suppression: best first, without those that overlap a better one by more than `limit`. */
export function suppress<T extends { box: Box; score: number }>(
  candidates: T[],
  limit: number,
  overlap = intersectionOverUnion,
): T[] {
  const kept: T[] = [];
  // Left, top, right and bottom of each kept box: most pairs are far apart, and a flat array tells so quickest.
  const edges = new Float64Array(candidates.length * 4);
  const isCovered = (box: Box): boolean => {
    const { x, y } = box;
    const [right, bottom] = [x + box.width, y + box.height];
    for (let index = 0, at = 0; index < kept.length; index++, at += 4) {
      const touches =
        +(edges[at]! < right) & +(edges[at + 1]! < bottom) & +(edges[at + 2]! > x) & +(edges[at + 3]! > y);
      if (touches && overlap(kept[index]!.box, box) > limit) return true;
    }
    return false;
  };
  for (const candidate of candidates.toSorted((a, b) => b.score - a.score)) {
    const { x, y, width, height } = candidate.box;
    if (isCovered(candidate.box)) continue;
    edges.set([x, y, x + width, y + height], kept.length * 4);
    kept.push(candidate);
  }
  return kept;
}

/** Trims boxes to the picture and drops those with nothing left. */
export function withinPicture(detections: Detection[], picture: Size): Detection[] {
  return detections
    .map((detection) => ({ ...detection, box: clampBox(detection.box, picture) }))
    .filter(({ box }) => box.width >= 1 && box.height >= 1);
}
