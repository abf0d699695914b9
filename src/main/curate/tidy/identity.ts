// From each face's chances to who tidy takes it for.
import { runsOf } from '../../base/runs.ts';
import { standing } from '../judge/evidence.ts';
import type { Judged } from '../judge/judge.ts';

export type Identity =
  | { is: 'sure' | 'unsure'; labelId: number; chance: number }
  /** It came with a label that is wrong: about the whole picture, or only about this face in it. */
  | { is: 'stranger' | 'bystander' }
  | { is: 'nobody' };

/** The chance from which a label that came with the picture stands, gives way to another, and is given to a face with none. */
const [leastKept, leastMoved, leastGiven] = [0.8, 0.85, 0.9];
/** The chance from which the first and the last are worth a question. */
const [leastDoubted, leastGuessed] = [0.05, 0.7];
/** With fewer sure faces than this, a label may be judged by its wrong ones, so it loses none unasked. */
const fewestSure = 3;
/** A face whose neighbours came with its label too may be in another outfit or at another age. */
const leastBacking = 0.6;

/** The whole pictures of a label need not look alike, so without `byLooks` only the plainest misfits are asked about. */
export function identities(judged: Judged, byLooks: boolean): (row: number) => Identity {
  const { claims, shots, standings, chances, subjects, backings, rivals, rivalChances } = judged;
  const sureCounts = new Map<number, number>();
  for (const rows of runsOf(claims)) {
    const sure = rows.filter((row) => chances[row]! >= leastKept).map((row) => judged.units[row]!);
    sureCounts.set(claims[rows[0]!]!, new Set(sure).size);
  }
  const leaders = new Map<number, number>();
  for (const shot of runsOf(shots))
    leaders.set(
      shots[shot[0]!]!,
      shot.reduce((best, row) => (subjects[row]! > subjects[best]! ? row : best)),
    );

  return (row) => {
    const [labelId, chance, rivalChance] = [claims[row]!, chances[row]!, rivalChances[row]!];
    const holds = standings[row] !== standing.contender;
    const leader = leaders.get(shots[row]!) ?? row;
    const [own, rival] = [
      { labelId, chance },
      { labelId: rivals[row]!, chance: rivalChance },
    ];
    if (labelId !== 0 && chance >= (leader === row ? leastKept : leastGiven)) return { is: 'sure', ...own };
    if (!byLooks && holds) return { is: chance < leastDoubted ? 'unsure' : 'sure', ...own };

    const isCareful = holds && leader === row && sureCounts.get(labelId)! < fewestSure;
    if (rivalChance >= (holds ? leastMoved : leastGiven) && !isCareful) return { is: 'sure', ...rival };
    if (holds && leader !== row) return { is: chances[leader]! >= leastDoubted ? 'bystander' : 'stranger' };
    if (labelId !== 0 && leader === row && chance >= leastDoubted) return { is: 'unsure', ...own };
    if (holds)
      return isCareful || backings[row]! >= leastBacking ? { is: 'unsure', ...own } : { is: 'stranger' };
    return rivalChance >= leastGuessed ? { is: 'unsure', ...rival } : { is: 'nobody' };
  };
}
