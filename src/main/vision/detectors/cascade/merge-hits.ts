import type { Box } from '../../../../shared/geometry.ts';
import { roundHalfToEven } from './grey.ts';

export interface MergedHits {
  box: Box;
  count: number;
}

/** How far edges may differ, as a fraction of the side. */
const tolerance = 0.2;

function areAlike(a: Box, b: Box): boolean {
  const limit = (tolerance * (Math.min(a.width, b.width) + Math.min(a.height, b.height))) / 2;
  return (
    Math.abs(a.x - b.x) <= limit &&
    Math.abs(a.y - b.y) <= limit &&
    Math.abs(a.x + a.width - b.x - b.width) <= limit &&
    Math.abs(a.y + a.height - b.y - b.height) <= limit
  );
}

function clustersOf(hits: Box[]): Box[][] {
  const waiting = new Set(hits);
  const clusters: Box[][] = [];
  for (const seed of waiting) {
    waiting.delete(seed);
    const cluster = [seed];
    // The loop also visits the hits that it appends.
    for (const member of cluster) {
      for (const hit of waiting) if (areAlike(member, hit) && waiting.delete(hit)) cluster.push(hit);
    }
    clusters.push(cluster);
  }
  return clusters;
}

function average(cluster: Box[]): MergedHits {
  const mean = (key: keyof Box) =>
    roundHalfToEven(cluster.reduce((sum, hit) => sum + hit[key], 0) / cluster.length);
  return {
    box: { x: mean('x'), y: mean('y'), width: mean('width'), height: mean('height') },
    count: cluster.length,
  };
}

function swallows({ box: outer, count }: MergedHits, inner: MergedHits): boolean {
  const [slackX, slackY] = [Math.round(outer.width * tolerance), Math.round(outer.height * tolerance)];
  const { x, y, width, height } = inner.box;
  return (
    (count > Math.max(3, inner.count) || inner.count < 3) &&
    x >= outer.x - slackX &&
    y >= outer.y - slackY &&
    x + width <= outer.x + outer.width + slackX &&
    y + height <= outer.y + outer.height + slackY
  );
}

/** A box for each cluster in which a hit has at least `minNeighbours` others, by the rules of OpenCV's `groupRectangles`. */
export function mergeHits(hits: Box[], minNeighbours: number): MergedHits[] {
  const merged = clustersOf(hits)
    .filter(({ length }) => length > minNeighbours)
    .map(average);
  return merged.filter((inner) => !merged.some((outer) => outer !== inner && swallows(outer, inner)));
}
