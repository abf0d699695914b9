// From a face's chances to who tidy takes it for.
import type { Ruling } from '../../project/faces/judgements.ts';
import { standing } from '../judge/evidence.ts';
import type { Judge, Option } from '../judge/judge.ts';

export type Identity = Pick<Ruling, 'verdict' | 'labelId' | 'chance'>;

/** The chance from which a face is taken to show a label, and from which it is moved there from another. */
const [leastKept, leastMoved] = [0.8, 0.85];
/** The chance from which each is worth a question. */
const [leastDoubted, leastGuessed] = [0.03, 0.4];
/** With fewer sure pictures than this, a label may be judged by its wrong ones, so it loses none unasked. */
const fewestSure = 3;
/** Two labels that are this alike may be one person's outfits or names, so neither takes faces from the other. */
const leastKinship = 0.8;

const nobody: Identity = { verdict: 'kept', labelId: null, chance: null };

const isSmall = ({ beliefs }: Judge, labelId: number): boolean =>
  (beliefs.portraits.get(labelId)?.weight ?? 0) < fewestSure;

/** The chance that a face shows a label, and the likeliest other label. */
export function weighLabel(judge: Judge, row: number, labelId: number): { chance: number; rival?: Option } {
  const options = judge.optionsOf(row);
  const isOwn = (option: Option) =>
    option.labelId === labelId || judge.kinship(labelId, option.labelId) >= leastKinship;
  const rival = options.find((option) => !isOwn(option));
  const chance = options.reduce((sum, option) => sum + (isOwn(option) ? option.chance : 0), 0);
  const fit = options.find((option) => option.labelId === labelId)?.fit ?? 1;
  // There is nothing to hold against a label's only picture, unless it is plainly someone else.
  if (Number.isNaN(fit) && judge.evidence.shares[row] === 1 && (rival?.chance ?? 0) < leastMoved)
    return { chance: Math.max(chance, leastKept), rival };
  // Of two or three faces that are nothing like each other, nobody can say which is right.
  const isOdd = isSmall(judge, labelId) && fit < judge.index.bearings.match / 3;
  return { chance: isOdd ? Math.min(chance, 0.5) : chance, rival };
}

/** Faces that differ from their label but match each other may be another outfit or age, until a person says not. */
function mayBeAnotherLook({ index, evidence }: Judge, row: number): boolean {
  const { claims, shares, units, refused } = evidence;
  const close = index
    .closeFaces(index.ids[row]!)
    .map(({ id }) => index.rowOf(id))
    .filter((other) => units[other] !== units[row])
    .slice(0, 5);
  const fellows = close.filter((other) => claims[other] === claims[row] && shares[other] === 1);
  const isTight = index.nearestTo(row) >= 1 - index.bearings.usualDistance;
  return isTight && fellows.length >= 3 && !close.some((other) => refused.get(other)?.includes(claims[row]!));
}

/**
 * For the faces of one picture. The whole pictures of a label need not look alike, so without `byLooks` only the
 * plainest misfits are asked about.
 */
export function identitiesOf(judge: Judge, faceIds: number[], byLooks: boolean): Identity[] {
  const { claims, shares, standings } = judge.evidence;
  const faces = faceIds.map((id) => {
    const row = judge.index.rowOf(id);
    const claim = claims[row] ?? 0;
    return {
      row,
      claim,
      ...weighLabel(judge, row, claim),
      holds: (standings[row] ?? 0) > standing.contender,
    };
  });
  const leader = faces
    .filter(({ row, claim }) => claim && shares[row]! < 1)
    .sort((a, b) => b.chance - a.chance)[0];

  return faces.map((face): Identity => {
    const { row, claim, chance, rival, holds } = face;
    const leads = claim !== 0 && (face === leader || shares[row] === 1);
    const own = { labelId: holds ? null : claim, chance };
    if (claim && chance >= (leads ? leastKept : 0.95))
      return { verdict: holds ? 'kept' : 'labelled', ...own };
    if (!byLooks && holds) return { verdict: chance < leastDoubted ? 'unsure' : 'kept', ...own };

    const isCareful = holds && leads && isSmall(judge, claim);
    const other = { labelId: rival?.labelId ?? null, chance: rival?.chance ?? 0 };
    if (other.chance >= (holds ? leastMoved : leastKept) && !isCareful)
      return { verdict: holds ? 'relabelled' : 'labelled', ...other };
    if (holds && !leads)
      return { ...nobody, verdict: leader!.chance >= leastDoubted ? 'bystander' : 'stranger' };
    if (leads && (isCareful || chance >= (holds ? leastDoubted : 0.15))) return { verdict: 'unsure', ...own };
    if (holds) return { verdict: mayBeAnotherLook(judge, row) ? 'unsure' : 'stranger', ...own };
    return other.chance >= leastGuessed ? { verdict: 'unsure', ...other } : nobody;
  });
}
