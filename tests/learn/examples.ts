import { unitVector } from '../../src/main/base/matrix.ts';
import { gaussian, seededRandom } from '../../src/main/base/random.ts';
import { normaliseRows, type Batch } from '../../src/main/learn/losses/loss.ts';
import type { TeachSettings } from '../../src/shared/learn.ts';

export function noise(seed: number, length: number) {
  const random = seededRandom(seed);
  return Float64Array.from({ length }, () => gaussian(random));
}

/** Faces that differ most in a few directions which say nothing of who they are: a projection can learn to ignore those. */
export function hazyLook(person: number, look: number, dimensions = 32) {
  const [own, change] = [noise(person * 7919, dimensions), noise(104_729 * (look + 1), dimensions)];
  return unitVector(
    new Float32Array(own.map((value, at) => value + (at < dimensions / 8 ? 5 : 0.3) * change[at]!)),
  );
}

export const lossCases = {
  'triplet, semi-hard': { loss: 'triplet', negatives: 'semi-hard' },
  'triplet, hard': { loss: 'triplet', negatives: 'hard' },
  'triplet, recycled': { loss: 'triplet', negatives: 'hard', recycle: true },
  contrastive: { loss: 'contrastive' },
  bce: { loss: 'bce' },
  group: { loss: 'group' },
  'group, no anchors': { loss: 'group', anchors: 0, refinements: 3 },
} satisfies Record<string, Partial<TeachSettings>>;

/** Nine faces of three labels, in six dimensions. */
export function exampleBatch({ loss, recycle }: TeachSettings): Batch {
  const units = (seed: number, rows: number) => normaliseRows(noise(seed, rows * 6), 6).units;
  return {
    vectors: units(1, 9),
    dimensions: 6,
    labels: [0, 0, 0, 1, 1, 1, 1, 2, 2],
    recycled: recycle ? units(2, 9) : undefined,
    head: loss === 'group' ? units(3, 3) : Float64Array.from(loss === 'bce' ? [0.7, 1.5] : []),
    random: seededRandom(4),
  };
}
