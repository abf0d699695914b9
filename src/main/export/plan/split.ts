import { sum, type PerSplit } from '../../../shared/export.ts';
import { DisjointSets } from '../../base/disjoint-sets.ts';
import { randomFor, shuffled } from '../../base/random.ts';
import type { Candidate } from './candidates.ts';

/** The index of a face's split, or undefined for a face that can be in none without a leak. */
export type SplitOf = (face: Candidate) => number | undefined;

/** Whole numbers that add up to `total`. Every split with a share gets one before any gets two. */
export function quotas(total: number, shares: PerSplit): PerSplit {
  const counts: PerSplit = [0, 0, 0];
  const exact = shares.map((share) => (total * share) / sum(shares));
  for (const split of usedSplits(shares).slice(0, total)) counts[split] = 1;
  for (let left = total - sum(counts); left > 0; left--) counts[furthestBehind(shares, exact, counts)]!++;
  return counts;
}

export function usedSplits(shares: PerSplit): number[] {
  return [0, 1, 2].filter((split) => shares[split]! > 0);
}

function furthestBehind(shares: PerSplit, wanted: number[], counts: number[]): number {
  let best = 0;
  for (let split = 1; split < shares.length; split++) {
    if (shares[split]! > 0 && wanted[split]! - counts[split]! > wanted[best]! - counts[best]!) best = split;
  }
  return best;
}

/** Every label is divided in the given shares, as nearly as its units allow. */
export function splitByFace(faces: Candidate[], shares: PerSplit, seed: number): SplitOf {
  const labels = [...Map.groupBy(faces, (face) => face.label)].map(([label, members]) => {
    const unitSizes = new Map<number, number>();
    for (const { unit } of members) unitSizes.set(unit, (unitSizes.get(unit) ?? 0) + 1);
    return { label, unitSizes, total: members.length };
  });
  const used = usedSplits(shares);
  const splitOfUnit = new Map<number, number>();

  // Labels share group pictures, so those with the least choice choose first.
  for (const { label, unitSizes, total } of labels.sort((a, b) => a.unitSizes.size - b.unitSizes.size)) {
    const wanted = quotas(total, shares);
    const counts = [0, 0, 0];
    const free: [unit: number, size: number][] = [];
    for (const [unit, size] of unitSizes) {
      const split = splitOfUnit.get(unit);
      if (split === undefined) free.push([unit, size]);
      else counts[split]! += size;
    }
    // Large units go first, leaving single faces to even out the counts.
    const order = shuffled(free, randomFor(seed, 'split', label)).sort((a, b) => b[1] - a[1]);
    order.forEach(([unit, size], placed) => {
      const empty = used.filter((split) => counts[split] === 0);
      const split =
        order.length - placed <= empty.length ? empty[0]! : furthestBehind(shares, wanted, counts);
      splitOfUnit.set(unit, split);
      counts[split]! += size;
    });
  }
  return (face) => splitOfUnit.get(face.unit);
}

/**
 * Every label is whole in one split. Labels that share pictures are kept side by side; where the shares part them
 * all the same, each shared picture stays with its smallest label.
 */
export function splitByIdentity(faces: Candidate[], shares: PerSplit, seed: number): SplitOf {
  const byLabel = Map.groupBy(faces, (face) => face.label);
  const byUnit = Map.groupBy(faces, (face) => face.unit);
  const circles = new DisjointSets<string>();
  for (const members of byUnit.values()) circles.join(members.map((face) => face.label));

  const labels = shuffled(byLabel.keys(), randomFor(seed, 'identities'));
  const order = [...Map.groupBy(labels, (label) => circles.rootOf(label)).values()]
    .sort((a, b) => b.length - a.length)
    .flat();
  const [train, val] = quotas(order.length, shares);
  const splitOfLabel = new Map(order.map((label, at) => [label, at < train ? 0 : at < train + val ? 1 : 2]));

  const splitOfUnit = new Map<number, number>();
  const sizeOf = ({ label }: Candidate) => byLabel.get(label)!.length;
  for (const [unit, members] of byUnit) {
    const owner = members.reduce((a, b) => (sizeOf(b) < sizeOf(a) ? b : a));
    splitOfUnit.set(unit, splitOfLabel.get(owner.label)!);
  }
  return ({ label, unit }) =>
    splitOfLabel.get(label) === splitOfUnit.get(unit) ? splitOfUnit.get(unit) : undefined;
}
