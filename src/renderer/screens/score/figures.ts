import type { Verification } from '../../../shared/learn-scores.ts';
import { percent } from '../../../shared/learn.ts';

export function accuracyFigure({ accuracy, deviation }: Verification): {
  title: string;
  value: string;
  note: string;
} {
  return {
    title: 'Pair accuracy',
    value: percent(accuracy, 2),
    note: `± ${percent(deviation, 2)} between folds`,
  };
}
