import type { ExportSettings } from '../../../shared/export.ts';
import { shuffled, type Random } from '../../base/random.ts';

export interface Balanced {
  kept: number;
  copies: number;
}

/**
 * What balancing does to labels with these numbers of training faces. With `byRepeats` a label can only be
 * repeated whole, so it ends above a given number, or as near to the largest label as it can.
 */
export function balanceCounts(
  counts: number[],
  { balance, cap }: Pick<ExportSettings, 'balance' | 'cap'>,
  byRepeats = false,
): Balanced[] {
  const keptCounts = counts.map((count) => Math.min(count, cap ?? Infinity));
  const target = balance === 'max' ? keptCounts.reduce((a, b) => Math.max(a, b), 0) : (balance ?? 0);
  const repeats = balance === 'max' ? Math.round : Math.ceil;
  return keptCounts.map((kept) => {
    if (kept === 0 || kept >= target) return { kept, copies: 0 };
    return { kept, copies: (byRepeats ? repeats(target / kept) * kept : target) - kept };
  });
}

/** How many of the copies each face gets. No face gets two more than another. */
export function spreadCopies(faces: number, copies: number, random: Random): number[] {
  const even = Array.from(
    { length: faces },
    (_, face) => Math.floor(copies / faces) + Number(face < copies % faces),
  );
  return shuffled(even, random);
}
