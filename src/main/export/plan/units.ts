// Which pictures must share a split, and which split they are bound to already.
import { DisjointSets } from '../../base/disjoint-sets.ts';

/** Splits are indices: train, val, test. */
export interface PictureClaims {
  id: number;
  /** Where an earlier export put it. */
  remembered?: number;
  /** Where its dataset had it. */
  given?: number;
}

/** Pictures that share a split. */
export interface Unit {
  /** Undefined for a unit that has yet to be dealt. */
  split?: number;
  /** Its dataset chose the split, so other shares do not move it. */
  isGiven: boolean;
}

/** What an earlier export did outranks what a dataset says, and both outrank a picture that is free. */
function rankOf({ remembered, given }: PictureClaims): number {
  return remembered !== undefined ? 0 : given !== undefined ? 1 : 2;
}

/**
 * The unit of each picture, where each of `links` lists pictures that must not be in two splits. A picture that
 * could be in no split without a leak has no unit. Of two rivals of one rank, the held-out one stays.
 */
export function splitUnits(pictures: PictureClaims[], links: number[][]): Map<number, Unit> {
  const circles = new DisjointSets<number>();
  const admitted = new Set<number>();
  /** The splits that pictures of higher rank have been seen in, or are about to be. */
  const seenIn = new Map<number, number>();
  const placed = new Map<PictureClaims, number | undefined>();

  const byRank = Map.groupBy(pictures, rankOf);
  for (const rank of [...byRank.keys()].sort()) {
    const newcomers = byRank.get(rank)!;
    for (const { id } of newcomers) admitted.add(id);
    for (const link of links) circles.join(link.filter((id) => admitted.has(id)));
    const bound = Map.groupBy(seenIn, ([id]) => circles.rootOf(id));

    for (const [root, members] of Map.groupBy(newcomers, ({ id }) => circles.rootOf(id))) {
      const earlier = new Set(bound.get(root)?.map(([, split]) => split));
      if (earlier.size > 1) continue;
      const claims = members.map(({ remembered, given }) => remembered ?? given);
      const [split = [2, 1, 0].find((split) => claims.includes(split))] = earlier;
      members.forEach((picture, at) => {
        const stays = (claims[at] ?? split) === split;
        if (stays) placed.set(picture, split);
        const seen = stays ? split : picture.remembered;
        if (seen !== undefined) seenIn.set(picture.id, seen);
      });
    }
  }

  const units = new Map<number, Unit>();
  return new Map(
    placed.entries().map(([picture, split]) => {
      const id = circles.rootOf(picture.id) * 3 + (split ?? 0);
      if (!units.has(id)) units.set(id, { split, isGiven: false });
      const unit = units.get(id)!;
      unit.isGiven ||= split !== undefined && picture.given === split;
      return [picture.id, unit];
    }),
  );
}
