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
  for (const candidate of candidates.toSorted((a, b) => b.score - a.score)) {
    if (!kept.some(({ box }) => overlap(box, candidate.box) > limit)) kept.push(candidate);
  }
  return kept;
}

/** Trims boxes to the picture and drops those with nothing left. */
export function withinPicture(detections: Detection[], picture: Size): Detection[] {
  return detections
    .map((detection) => ({ ...detection, box: clampBox(detection.box, picture) }))
    .filter(({ box }) => box.width >= 1 && box.height >= 1);
}
