import { afterAll, describe, expect, it } from 'vitest';
import { gaussian, seededRandom } from '../../src/main/base/random.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { Pool } from '../../src/main/jobs/pool.ts';
import { bothWays, weighNeighbours } from '../../src/main/map/tsne/affinities.ts';
import { Forces } from '../../src/main/map/tsne/forces.ts';
import { tsne } from '../../src/main/map/tsne/tsne.ts';
import { nearestNeighbours } from '../../src/main/neighbours/index.ts';
import { Team } from '../../src/main/neighbours/team.ts';
import { defaultMapSettings } from '../../src/shared/map.ts';
import { peopleVectors, shareBesideOwnPerson } from './people.ts';

const [one, three] = [new Pool(1), new Pool(3)];
afterAll(() => Promise.all([one.close(), three.close()]));

describe('the parts of t-SNE', () => {
  it('weighs neighbours to the perplexity, and makes each pull mutual', async () => {
    const edges = await weighNeighbours(new Team(1), await nearestNeighbours(peopleVectors(100, 4), 20), 10);
    const entropy = edges.weights.subarray(0, 20).reduce((sum, weight) => sum - weight * Math.log(weight), 0);
    expect(Math.exp(entropy)).toBeCloseTo(10, 0);

    const { starts, targets, weights } = bothWays(edges);
    const weightOf = (from: number, to: number) => weights[targets.indexOf(to, starts[from])];
    for (const other of targets.subarray(0, starts[1])) expect(weightOf(other, 0)).toBe(weightOf(0, other));
    expect(weights.reduce((sum, weight) => sum + weight)).toBeCloseTo(100, 3);
  });

  it.each([0.01, 3, 30])(
    'pushes nearly as the sum over all pairs does, at a spread of %f',
    async (spread) => {
      const [count, random] = [600, seededRandom(3)];
      const positions = Float32Array.from({ length: 3 * count }, () => spread * gaussian(random));
      const noEdges = { starts: new Int32Array(1), targets: new Int32Array(0), weights: new Float32Array(0) };
      const forces = new Forces(noEdges, positions, 0);
      const scale = await forces.measure(new Team(1));

      const exact = new Float64Array(3 * count);
      let sum = 0;
      for (let a = 0; a < count; a++) {
        for (let b = 0; b < count; b++) {
          const offset = [0, 1, 2].map((side) => positions[3 * a + side]! - positions[3 * b + side]!);
          const w = 1 / (1 + Math.hypot(...offset) ** 2);
          if (a !== b) sum += w;
          offset.forEach((value, side) => (exact[3 * a + side]! += w * w * value));
        }
      }
      expect(
        Math.hypot(...exact.map((value, at) => value - forces.arrays.pushes[at]!)) / Math.hypot(...exact),
      ).toBeLessThan(0.06);
      expect((scale * sum) / count).toBeCloseTo(1, 1);
    },
  );
});

describe('t-SNE', () => {
  it.each([2, 3] as const)('keeps each person together in %i dimensions', async (dimensions) => {
    const positions = await tsne(
      one,
      peopleVectors(300, 12),
      { ...defaultMapSettings, dimensions },
      unwatched,
    );
    expect(shareBesideOwnPerson(positions, (row) => row % 12)).toBe(1);
    expect(positions.some((value, at) => at % 3 === 2 && value !== 0)).toBe(dimensions === 3);
  });

  it('depends on the seed, and not on the number of cores', async () => {
    const vectors = peopleVectors(1200, 30);
    const alone = await tsne(one, vectors, defaultMapSettings, unwatched);
    expect([...(await tsne(three, vectors, defaultMapSettings, unwatched))]).toEqual([...alone]);
    const withSeed = (seed: number) =>
      tsne(one, peopleVectors(30, 3), { ...defaultMapSettings, seed }, unwatched);
    expect([...(await withSeed(1))]).not.toEqual([...(await withSeed(2))]);
  });

  it.each([0, 1, 2, 5, 40])('gives %i faces a place each, even when they are all the same', async (count) => {
    for (const vectors of [peopleVectors(count, 2), peopleVectors(count, 1, 32, 0)]) {
      const positions = await tsne(one, vectors, defaultMapSettings, unwatched);
      expect(positions.filter(Number.isFinite)).toHaveLength(3 * count);
      const places = Array.from({ length: count }, (_, row) =>
        [0, 1].map((side) => positions[3 * row + side]!.toFixed(3)).join(),
      );
      expect(new Set(places).size).toBe(count);
    }
  });
});
