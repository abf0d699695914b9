// Whether a projection is better. Both sides get the same pairs, and a threshold fitted on the same validation faces.
import type { TeachReport, Verdict } from '../../../shared/learn.ts';
import { meanVector, pickRows, stack, unitVector } from '../../base/matrix.ts';
import { nearestNeighbours } from '../../neighbours/index.ts';
import { projectAll, type Projection } from '../../vectors/projection.ts';
import { drawPairs, pairSimilarities } from '../pairs.ts';
import { fitScale } from '../scale.ts';
import { balancedCut } from '../score/cuts.ts';
import { mean, sum } from '../statistics.ts';
import { facesOf, pairsOfEachKind, type Faces, type Lesson } from './lesson.ts';

export type Comparison = Pick<TeachReport, 'before' | 'after' | 'standardError' | 'verdict' | 'scale'>;

/** One-sided, at 95%. */
const clearBy = 1.645;

/** 1 for each face that lies nearer to another label's examples than to its own. Labels without examples are left out. */
async function namingMistakes(faces: Faces, examples: Faces): Promise<number[]> {
  const rows = Map.groupBy(examples.samples.keys(), (row) => examples.samples[row]!.labelId);
  const means = stack(
    [...rows.values()].map((own) => unitVector(meanVector(pickRows(examples.vectors, own)))),
  );
  const [labelIds, { indices }] = [[...rows.keys()], await nearestNeighbours(means, 1, faces.vectors)];
  return faces.samples.flatMap(({ labelId }, row) =>
    rows.has(labelId) ? [Number(labelIds[indices[row]!] !== labelId)] : [],
  );
}

async function examine(lesson: Lesson) {
  const [validation, heldOut] = [facesOf(lesson, 'validation'), facesOf(lesson, 'heldOut')];
  const tuning = pairSimilarities(validation.vectors, drawPairs(validation.samples, pairsOfEachKind));
  const { threshold } = balancedCut(tuning);
  const pairs = drawPairs(heldOut.samples, pairsOfEachKind);
  const mistakes = pairSimilarities(heldOut.vectors, pairs).map(({ similarity, same }, index) => ({
    same,
    units: [heldOut.samples[pairs[index]!.a]!.unit, heldOut.samples[pairs[index]!.b]!.unit],
    wrong: Number(similarity >= threshold !== same),
  }));
  const misnamed = await namingMistakes(heldOut, facesOf(lesson, 'training'));
  const rateAmong = (kind: boolean) =>
    mean(mistakes.filter(({ same }) => same === kind).map(({ wrong }) => wrong));
  const errors = { pairError: (rateAmong(true) + rateAmong(false)) / 2, namingError: mean(misnamed) };
  return { errors, mistakes, misnamed, scale: fitScale(tuning) };
}

type Exam = Awaited<ReturnType<typeof examine>>;

/** Pairs that share a picture are not independent, so this adds up how far each picture sways the difference. */
function standardErrorOf(before: Exam, after: Exam): number {
  const sway = new Map<number, number>();
  const changes = after.mistakes.map((pair, index) => ({
    ...pair,
    change: pair.wrong - before.mistakes[index]!.wrong,
  }));
  for (const pairs of Map.groupBy(changes, ({ same }) => same).values()) {
    const usual = mean(pairs.map(({ change }) => change));
    for (const { units, change } of pairs)
      for (const unit of units) sway.set(unit, (sway.get(unit) ?? 0) + (change - usual) / (2 * pairs.length));
  }
  return Math.sqrt(sum([...sway.values()].map((value) => value ** 2)));
}

function verdictOn(before: Exam, after: Exam, standardError: number): Verdict {
  const gain = before.errors.pairError - after.errors.pairError;
  if (gain <= 0) return 'not-better';
  if (gain < clearBy * standardError) return 'within-chance';
  // A sign test on the faces that only one side names wrongly.
  const changes = after.misnamed.map((wrong, row) => wrong - before.misnamed[row]!);
  return sum(changes) > clearBy * Math.sqrt(sum(changes.map(Math.abs))) ? 'names-worse' : 'better';
}

export async function compare(lesson: Lesson, projection: Projection): Promise<Comparison> {
  const before = await examine(lesson);
  const after = await examine({ ...lesson, vectors: await projectAll(projection, lesson.vectors) });
  const standardError = standardErrorOf(before, after);
  const verdict = verdictOn(before, after, standardError);
  return { before: before.errors, after: after.errors, standardError, verdict, scale: after.scale };
}
