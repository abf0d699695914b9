import type { Rejection } from '../../../shared/tidy.ts';
import type { Project } from '../../project/project.ts';
import { facesWithFlaw, poorFaces, usualMeasure } from '../quality/flawed.ts';

/**
 * A flaw makes a face unusable when its measure is also under this share of what is usual, in the project and in its
 * label. A set of thumbnails, night shots or pale drawings is what it is, and keeps its faces.
 */
const shares = { tiny: 0.3, dark: 0.35, bright: 0.15, blurred: 0.3 } as const;

/** From what has been measured so far. */
export function unusableFaces(project: Project): Map<number, Rejection> {
  const [unusable, among] = [new Map<number, Rejection>(), poorFaces(project)];
  for (const [flaw, share] of Object.entries(shares) as [keyof typeof shares, number][]) {
    const flawed = facesWithFlaw(project, flaw, { rejectedToo: true, among });
    if (flawed.length === 0) continue;
    const usual = usualMeasure(project, flaw);
    for (const { id, value } of flawed)
      if (!unusable.has(id) && value < share * usual(id)) unusable.set(id, flaw);
  }
  return unusable;
}
