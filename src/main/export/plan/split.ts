import { sum, type PerSplit } from '../../../shared/export.ts';
import { DisjointSets } from '../../base/disjoint-sets.ts';
import { randomFor, shuffled } from '../../base/random.ts';
import type { Unit } from './units.ts';

export interface Dealable {
  label: string;
  unit: Unit;
  /** Where an earlier export by identity put its label. */
  labelSplit?: number;
}

export interface Dealing {
  shares: PerSplit;
  seed: number;
  /** Other shares than last time were asked for, so a split that is now too full gives up what it must. */
  areSharesNew?: boolean;
}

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

/** The index of each face's split. Every label is divided in the given shares, as nearly as its units allow. */
export function splitByFace(faces: Dealable[], { shares, seed, areSharesNew }: Dealing): number[] {
  const labels = [...Map.groupBy(faces, (face) => face.label)].map(([label, members]) => {
    const unitSizes = new Map<Unit, number>();
    for (const { unit } of members) unitSizes.set(unit, (unitSizes.get(unit) ?? 0) + 1);
    return { label, unitSizes, total: members.length };
  });
  const used = usedSplits(shares);
  const splitOfUnit = new Map<Unit, number>();

  // Labels share group pictures, so those with the least choice choose first.
  for (const { label, unitSizes, total } of labels.sort((a, b) => a.unitSizes.size - b.unitSizes.size)) {
    const wanted = quotas(total, shares);
    const counts = [0, 0, 0];
    const place = ([unit, size]: [Unit, number], split: number) => {
      splitOfUnit.set(unit, split);
      counts[split]! += size;
    };
    const open: [unit: Unit, size: number][] = [];
    for (const entry of unitSizes) {
      const [unit] = entry;
      const split = splitOfUnit.get(unit) ?? (areSharesNew && !unit.isGiven ? undefined : unit.split);
      if (split === undefined) open.push(entry);
      else place(entry, split);
    }
    // Large units go first, leaving single faces to even out the counts.
    const free: typeof open = [];
    for (const entry of shuffled(open, randomFor(seed, 'split', label)).sort((a, b) => b[1] - a[1])) {
      const { split } = entry[0];
      if (split !== undefined && counts[split]! < wanted[split]!) place(entry, split);
      else free.push(entry);
    }
    free.forEach((entry, placed) => {
      const empty = used.filter((split) => counts[split] === 0);
      place(entry, free.length - placed <= empty.length ? empty[0]! : furthestBehind(shares, wanted, counts));
    });
  }
  return faces.map(({ unit }) => splitOfUnit.get(unit)!);
}

/** Where a label has been, or else where most of its pictures are bound. */
function earlierSplit(members: Dealable[]): number | undefined {
  const counts = [0, 1, 2].map((split) => members.filter(({ unit }) => unit.split === split).length);
  return members[0]!.labelSplit ?? (sum(counts) > 0 ? counts.indexOf(Math.max(...counts)) : undefined);
}

function splitLabels(byLabel: Map<string, Dealable[]>, order: string[], { shares, areSharesNew }: Dealing) {
  const wanted = quotas(order.length, shares);
  const counts = [0, 0, 0];
  const splitOfLabel = new Map<string, number>();
  const place = (label: string, split: number) => {
    splitOfLabel.set(label, split);
    counts[split]!++;
  };
  for (const label of order) {
    const members = byLabel.get(label)!;
    const split = earlierSplit(members);
    if (split === undefined) continue;
    const mayMove = areSharesNew && !members.some(({ unit }) => unit.isGiven);
    if (!mayMove || counts[split]! < wanted[split]!) place(label, split);
  }
  for (const label of order.filter((label) => !splitOfLabel.has(label))) {
    const firstWithRoom = counts.findIndex((count, split) => count < wanted[split]!);
    place(label, firstWithRoom);
  }
  return splitOfLabel;
}

/**
 * Every label is whole in one split. Labels that share pictures are kept side by side. Where they are parted all the
 * same, a shared picture stays where it was, or else with its smallest label, and its other faces have no split.
 */
export function splitByIdentity(faces: Dealable[], dealing: Dealing): (number | undefined)[] {
  const byLabel = Map.groupBy(faces, (face) => face.label);
  const byUnit = Map.groupBy(faces, (face) => face.unit);
  const circles = new DisjointSets<string>();
  for (const members of byUnit.values()) circles.join(members.map((face) => face.label));

  const labels = shuffled(byLabel.keys(), randomFor(dealing.seed, 'identities'));
  const order = [...Map.groupBy(labels, (label) => circles.rootOf(label)).values()]
    .sort((a, b) => b.length - a.length)
    .flat();
  const splitOfLabel = splitLabels(byLabel, order, dealing);

  const splitOfUnit = new Map<Unit, number>();
  const sizeOf = ({ label }: Dealable) => byLabel.get(label)!.length;
  for (const [unit, members] of byUnit) {
    const owner = members.reduce((a, b) => (sizeOf(b) < sizeOf(a) ? b : a));
    const stays =
      !dealing.areSharesNew ||
      unit.isGiven ||
      members.some(({ label }) => splitOfLabel.get(label) === unit.split);
    splitOfUnit.set(unit, (stays ? unit.split : undefined) ?? splitOfLabel.get(owner.label)!);
  }
  return faces.map(({ label, unit }) =>
    splitOfLabel.get(label) === splitOfUnit.get(unit) ? splitOfUnit.get(unit) : undefined,
  );
}
