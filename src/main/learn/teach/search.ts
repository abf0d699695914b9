import { clamp } from '../../../shared/geometry.ts';
import {
  optimiserNames,
  teachLimits,
  usualLearningRates,
  type TeachSettings,
  type Trial,
} from '../../../shared/learn.ts';
import { pick, randomFor } from '../../base/random.ts';
import type { JobControl } from '../../jobs/control.ts';
import { inOrder } from '../../jobs/in-order.ts';
import type { Pool } from '../../jobs/pool.ts';
import type { MatrixFile } from '../../neighbours/hand-over.ts';
import type { Lesson } from './lesson.ts';
import { tryOut } from './tasks.ts';

const trialCount = 9;

/** The settings as given, then each optimiser twice with other values around them. The loss stays. */
export function candidates(given: TeachSettings, mostDimensions: number): TeachSettings[] {
  const random = randomFor(given.seed, 'search');
  const near = (name: keyof typeof teachLimits, value: number, factors: number[]) => {
    const [lowest, highest] = teachLimits[name];
    return clamp(Number((value * pick(factors, random)).toPrecision(6)), lowest, highest);
  };
  const varied = Array.from({ length: trialCount - 1 }, (_, index): TeachSettings => {
    const optimiser = optimiserNames[index % optimiserNames.length]!;
    return {
      ...given,
      optimiser,
      learningRate: near(
        'learningRate',
        usualLearningRates[optimiser],
        index < optimiserNames.length ? [0.3, 1] : [2, 4],
      ),
      dimensions: Math.min(
        mostDimensions,
        Math.round(near('dimensions', given.dimensions, [0.25, 0.5, 1, 1])),
      ),
      identities: Math.round(near('identities', given.identities, [0.5, 1, 2])),
      facesEach: Math.round(near('facesEach', given.facesEach, [0.6, 1, 1.6])),
      margin: near('margin', given.margin, given.loss === 'triplet' ? [1, 2, 4] : [0.9, 1, 1.1]),
      seed: given.seed + index + 1,
    };
  });
  return [given, ...varied];
}

/** Best first, by the validation faces alone. Each trial also finds its own best number of epochs. */
export async function searchSettings(
  pool: Pool,
  lesson: Lesson<MatrixFile>,
  given: TeachSettings,
  { signal, report }: JobControl,
): Promise<Trial[]> {
  const trials: Trial[] = [];
  const tell = () => report({ done: trials.length, total: trialCount, detail: 'Trying settings' });
  tell();
  const tried = inOrder(candidates(given, lesson.vectors.dimensions), pool.size, async (settings) => ({
    settings,
    validationError: await pool.run(tryOut, { lesson, settings }, { signal, timeoutMs: null }),
  }));
  for await (const trial of tried) {
    trials.push(trial);
    tell();
  }
  return trials.sort((a, b) => a.validationError - b.validationError);
}
