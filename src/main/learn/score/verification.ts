import type { RocPoint, Verification } from '../../../shared/learn-scores.ts';
import type { ScoredPair } from '../pairs.ts';
import { mean, shareOf, sum } from '../statistics.ts';
import { bestThreshold, everyCut } from './cuts.ts';

const falseAcceptRates = [0.1, 0.01, 0.001];

export function rocCurve(pairs: ScoredPair[]): RocPoint[] {
  const cuts = everyCut(pairs);
  const all = cuts.at(-1)!;
  return cuts.map(({ matches, others }) => ({ far: others / all.others, tar: matches / all.matches }));
}

function areaUnder(roc: RocPoint[]): number {
  return sum(roc.slice(1).map(({ far, tar }, at) => ((far - roc[at]!.far) * (tar + roc[at]!.tar)) / 2));
}

/** Without the points in the middle of a level or upright stretch. */
function corners(roc: RocPoint[]): RocPoint[] {
  return roc.filter((_, at) => {
    const [last, next] = [roc[at - 1], roc[at + 1]];
    return !last || !next || (last.far !== next.far && last.tar !== next.tar);
  });
}

/** The pairs must be of both kinds. A lone fold has no others, and is judged at its own best threshold. */
export function verify(folds: ScoredPair[][]): Verification {
  const pairs = folds.flat();
  const judged = folds.map((fold) => {
    const threshold = bestThreshold(folds.length > 1 ? folds.filter((other) => other !== fold).flat() : fold);
    return fold.map(({ similarity, same }) => ({ same, accepted: similarity >= threshold }));
  });
  const accuracies = judged.map((fold) => shareOf(fold, ({ same, accepted }) => same === accepted));
  const accuracy = mean(accuracies);
  const answers = judged.flat();
  const roc = rocCurve(pairs);
  return {
    accuracy,
    deviation: Math.sqrt(mean(accuracies.map((value) => (value - accuracy) ** 2))),
    precision: shareOf(
      answers.filter(({ accepted }) => accepted),
      ({ same }) => same,
    ),
    recall: shareOf(
      answers.filter(({ same }) => same),
      ({ accepted }) => accepted,
    ),
    auc: areaUnder(roc),
    tarAtFar: Object.fromEntries(
      falseAcceptRates.map((rate) => [rate, roc.findLast(({ far }) => far <= rate)!.tar]),
    ),
    threshold: bestThreshold(pairs),
    pairs: pairs.length,
    folds: folds.length,
    roc: corners(roc),
  };
}
