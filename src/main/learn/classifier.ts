// A classifier that names a face after the label whose mean vector is nearest, or after nobody if none is near enough.
import type { ClassifierReport } from '../../shared/export.ts';
import { evenSample } from '../base/lists.ts';
import { addTo, dot, stack, unitVector, type Matrix } from '../base/matrix.ts';
import { balancedCut } from './score/cuts.ts';

export interface Example {
  vector: Float32Array;
  /** An index into the names. */
  label: number;
}

export interface Classifier {
  /** A unit vector for each label. */
  means: Float32Array[];
  threshold: number;
}

/** With few labels the others are easy to tell apart, and would set a threshold that lets most strangers in. */
const leastRefused = 0.05;
const mostStrangers = 2000;

/**
 * Each face also plays a stranger to the labels that are not its own. A training face is compared with its label's
 * mean without itself.
 */
export function fitClassifier(training: Example[], validation: Example[], labelCount: number): Classifier {
  const sums = Array.from({ length: labelCount }, () => new Float32Array(training[0]!.vector.length));
  for (const { vector, label } of training) addTo(sums[label]!, vector);
  const means = sums.map((sum) => (sum.some(Boolean) ? unitVector(sum) : sum));
  const own = [
    ...training.flatMap(({ vector, label }) => {
      const rest = sums[label]!.map((value, at) => value - vector[at]!);
      return rest.some(Boolean) ? dot(vector, unitVector(rest)) : [];
    }),
    ...validation.map(({ vector, label }) => dot(vector, means[label]!)),
  ].sort((a, b) => a - b);
  const strangers = evenSample([...training, ...validation], mostStrangers).map(({ vector, label }) =>
    means.reduce((most, mean, at) => (at === label ? most : Math.max(most, dot(vector, mean))), -1),
  );
  const { threshold } = balancedCut([
    ...own.map((similarity) => ({ similarity, same: true })),
    ...strangers.map((similarity) => ({ similarity, same: false })),
  ]);
  return { means, threshold: Math.max(threshold, own[Math.floor(leastRefused * own.length) - 1] ?? -1) };
}

/** Scores are `weights * vector + bias`. The last stands for "unknown" and is always the threshold, so the highest wins. */
export function asLinearLayer({ means, threshold }: Classifier): { weights: Matrix; bias: Float32Array } {
  return {
    weights: stack([...means, new Float32Array(means[0]!.length)]),
    bias: Float32Array.from([...means.map(() => 0), threshold]),
  };
}

export function testClassifier(
  { means, threshold }: Classifier,
  test: Example[],
  names: string[],
): ClassifierReport {
  const byLabel = Map.groupBy(test, ({ label }) => label);
  const labels = names.map((name, label) => {
    const answers = (byLabel.get(label) ?? []).map(({ vector }) => {
      const scores = means.map((mean) => dot(vector, mean));
      const best = Math.max(...scores);
      return best >= threshold ? scores.indexOf(best) : -1;
    });
    const counts = Map.groupBy(answers, (answer) => answer);
    const mistakes = [...counts].filter(([answer]) => answer >= 0 && answer !== label);
    return {
      name,
      faces: answers.length,
      right: counts.get(label)?.length ?? 0,
      unknown: counts.get(-1)?.length ?? 0,
      takenFor: mistakes
        .map(([answer, { length }]) => ({ name: names[answer]!, faces: length }))
        .sort((a, b) => b.faces - a.faces),
    };
  });
  return { threshold, labels };
}
