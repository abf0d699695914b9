import { areaOf, intersectionOverUnion, overlapArea, type Box } from '../../shared/geometry.ts';

interface Boxed {
  box: Box;
}

export interface Reconciliation<Old, Found> {
  moved: [Old, Found][];
  added: Found[];
  removed: Old[];
}

/** Detectors frame a face differently, and people draw around the whole head, so containment counts too. */
function isSameFace(a: Box, b: Box): boolean {
  const [smaller, larger] = [Math.min(areaOf(a), areaOf(b)), Math.max(areaOf(a), areaOf(b))];
  return intersectionOverUnion(a, b) > 0.3 || (overlapArea(a, b) > 0.7 * smaller && smaller > larger / 8);
}

/**
 * What detecting again does to one picture. `settled` holds the boxes that a person kept, drew or erased:
 * detections on them are dropped. The machine's own faces follow the new detections.
 */
export function reconcile<Old extends Boxed, Found extends Boxed>(
  machineFaces: Old[],
  settled: Box[],
  found: Found[],
): Reconciliation<Old, Found> {
  const unmatched = new Set(machineFaces);
  const moved: [Old, Found][] = [];
  const added: Found[] = [];
  for (const face of found) {
    const overlap = (box: Box): number =>
      isSameFace(box, face.box) ? intersectionOverUnion(box, face.box) : 0;
    const [nearest] = [...unmatched]
      .filter(({ box }) => overlap(box) > 0)
      .sort((a, b) => overlap(b.box) - overlap(a.box));
    const toBeat = nearest ? overlap(nearest.box) : 0;
    if (settled.some((box) => overlap(box) > toBeat)) continue;
    if (nearest) {
      unmatched.delete(nearest);
      moved.push([nearest, face]);
    } else {
      added.push(face);
    }
  }
  return { moved, added, removed: [...unmatched] };
}
