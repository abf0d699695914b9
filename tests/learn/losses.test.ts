import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src/main/base/random.ts';
import { losses } from '../../src/main/learn/losses/index.ts';
import type { Batch } from '../../src/main/learn/losses/loss.ts';
import { epochBatches } from '../../src/main/learn/teach/batches.ts';
import { weightGradient } from '../../src/main/learn/teach/gradient.ts';
import { newParameters, optimisers } from '../../src/main/learn/teach/optimisers.ts';
import { teachSettings, type TeachSettings } from '../../src/shared/learn.ts';
import { exampleBatch, lossCases, noise } from './examples.ts';

function evaluate(choices: Partial<TeachSettings>, changes: Partial<Batch> = {}) {
  const settings = teachSettings(choices);
  return losses[settings.loss].evaluate({ ...exampleBatch(settings), ...changes }, settings);
}

describe('loss values', () => {
  // A is at 0 and 1 on a line, B at 1.5 and 3.
  const onLine = { vectors: Float64Array.of(0, 1, 1.5, 3), dimensions: 1, labels: [0, 0, 1, 1] };

  it('match sums worked out on paper', () => {
    const triplet = { loss: 'triplet', margin: 0.2 } as const;
    expect(evaluate({ ...triplet, negatives: 'hard' }, onLine).value).toBeCloseTo(
      (1 + 0.2 - 0.25 + (2.25 + 0.2 - 0.25)) / 4,
      12,
    );
    expect(evaluate({ ...triplet, negatives: 'semi-hard' }, onLine).value).toBeCloseTo(0.2 / 4, 12);
    expect(evaluate({ loss: 'contrastive', margin: 1 }, onLine).value).toBeCloseTo(
      ((1 + 2.25) / 2 + 0.25 / 4) / 2,
      12,
    );
  });

  // From bench/peers/torch_learning.py.
  it.each([
    ['triplet, semi-hard', 0.04481504],
    ['triplet, hard', 0.820006245],
    ['triplet, recycled', 1.719799097],
    ['contrastive', 0.857639364],
    ['bce', 0.75449726],
    ['group', 1.67961441],
    ['group, no anchors', 2.227616646],
  ] as const)('match torch: %s', (name, value) => {
    expect(evaluate(lossCases[name]).value).toBeCloseTo(value, 8);
  });
});

const gradientCases = Object.entries({
  ...lossCases,
  'triplet, random': { loss: 'triplet', negatives: 'random' },
} as const);

describe.each(gradientCases)('the gradient of %s agrees with finite differences', (_, choices) => {
  const batch = exampleBatch(teachSettings(choices));

  it('for the vectors and the head', () => {
    const { vectorGradient, headGradient = [] } = evaluate(choices);
    expect(vectorGradient.some((slope) => Math.abs(slope) > 0.01)).toBe(true);
    for (const [name, gradient] of [
      ['vectors', vectorGradient],
      ['head', headGradient],
    ] as const) {
      batch[name].forEach((value, at) => {
        const moved = (by: number) => evaluate(choices, { [name]: batch[name].with(at, value + by) }).value;
        expect(gradient[at]).toBeCloseTo((moved(1e-6) - moved(-1e-6)) / 2e-6, 6);
      });
    }
  });

  it('for the weights', async () => {
    const inputs = { data: new Float32Array(noise(50, 9 * 7)), dimensions: 7 };
    const weights = new Float32Array(noise(60, 6 * 7));
    const lossAt = (data: Float32Array) =>
      weightGradient({ data, dimensions: 7 }, inputs, (vectors) => evaluate(choices, { vectors }));
    const { gradient } = await lossAt(weights);
    for (const [at, value] of weights.entries()) {
      const [up, down] = [
        await lossAt(weights.with(at, value + 1e-3)),
        await lossAt(weights.with(at, value - 1e-3)),
      ];
      expect(gradient[at]).toBeCloseTo((up.value - down.value) / 2e-3, 3);
    }
  });
});

it.each([
  ['sgd', -0.1 * 2 - 0.1 * (0.9 * 2 + 1)],
  ['adagrad', -0.1 - 0.1 / Math.sqrt(5)],
  ['rmsprop', -1 - 0.1 / Math.sqrt(0.99 * 0.04 + 0.01)],
  ['adam', -0.1 - (0.1 * (0.28 / 0.19)) / Math.sqrt(0.004996 / 0.001999)],
] as const)('%s takes the textbook steps for gradients of 2 and 1', (name, expected) => {
  const parameters = newParameters(new Float32Array(1));
  [2, 1].forEach((slope, step) => optimisers[name](parameters, Float32Array.of(slope), 0.1, step + 1));
  expect(parameters.values[0]).toBeCloseTo(expected, 5);
});

it('makes batches of n identities by m faces, none twice', () => {
  const rowsByLabel = [0, 1, 2, 3, 4].map((label) => [0, 1, 2, 3, 4, 5].map((face) => label * 10 + face));
  const batches = [...epochBatches(rowsByLabel, { identities: 3, facesEach: 4 }, seededRandom(1))];
  expect(batches).toHaveLength(3);
  for (const { identities, rows, labels } of batches) {
    expect([new Set(identities).size, new Set(rows).size]).toEqual([3, 12]);
    expect(rows.map((row) => Math.floor(row / 10))).toEqual(labels.map((place) => identities[place]));
  }
});
