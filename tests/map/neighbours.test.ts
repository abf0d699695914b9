import { afterAll, describe, expect, it } from 'vitest';
import { dot, pickRows, rowCount, rowOf, stack, type Matrix } from '../../src/main/base/matrix.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { Pool } from '../../src/main/jobs/pool.ts';
import { searchApproximately } from '../../src/main/neighbours/approximate.ts';
import { findNeighbours, nearestNeighbours, similarities } from '../../src/main/neighbours/index.ts';
import { roughSimilarities } from '../../src/main/neighbours/rough-similarities.ts';
import { pack } from '../../src/main/neighbours/sum.ts';
import { withTeam } from '../../src/main/neighbours/team.ts';
import { peopleVectors } from './people.ts';

function slowlyNearest(base: Matrix, row: number, k: number): number[] {
  const { data, dimensions } = base;
  const vector = pickRows(base, [row]).data;
  return Array.from({ length: rowCount(base) }, (_, other) => ({
    other,
    similarity: vector.reduce((sum, value, at) => sum + value * data[other * dimensions + at]!, 0),
  }))
    .filter(({ other }) => other !== row)
    .sort((a, b) => b.similarity - a.similarity)
    .slice(0, k)
    .map(({ other }) => other);
}

describe('exact neighbours', () => {
  it('multiplies a block', async () => {
    const a = { data: Float32Array.of(1, 0, 0, 1), dimensions: 2 };
    const b = { data: Float32Array.of(1, 2, 3, 4, 5, 6), dimensions: 2 };
    expect([...(await similarities(a, b))]).toEqual([1, 3, 5, 2, 4, 6]);
  });

  it('agrees with sorting every pair, across blocks', async () => {
    const base = peopleVectors(1100, 10);
    const { indices } = await nearestNeighbours(base, 7);
    for (const row of [0, 511, 512, 1099])
      expect([...indices.subarray(row * 7, row * 7 + 7)]).toEqual(slowlyNearest(base, row, 7));
  });

  it('finds a query in the base', async () => {
    const base = peopleVectors(50, 5);
    const found = await nearestNeighbours(base, 1, pickRows(base, [9, 3]));
    expect([...found.indices]).toEqual([9, 3]);
    expect(found.similarities[0]).toBeCloseTo(1);
  });

  it.each([
    [0, 0],
    [1, 0],
    [3, 2],
  ])('clips k for %i rows to %i', async (count, k) => {
    const found = await nearestNeighbours(peopleVectors(count, 1), 10);
    expect([found.k, found.indices.length]).toEqual([k, count * k]);
  });
});

describe('neighbours of a large set', () => {
  const [one, three] = [new Pool(1), new Pool(3)];
  afterAll(() => Promise.all([one.close(), three.close()]));

  it.each([13_000, 60_000])(
    'are nearly exact among %i, and the same on any number of cores',
    async (count) => {
      const base = peopleVectors(count, 500);
      const { indices } = await findNeighbours(three, base, 10, unwatched);
      const hits = Array.from({ length: 30 }, (_, sample) => sample * 431).flatMap((row) =>
        slowlyNearest(base, row, 10).filter((other) =>
          indices.subarray(row * 10, row * 10 + 10).includes(other),
        ),
      );
      expect(hits.length / 300).toBeGreaterThan(0.97);
      const alone = await findNeighbours(one, base, 10, unwatched);
      expect(alone.indices.every((other, at) => other === indices[at])).toBe(true);
    },
  );

  it('are as near when the rows are packed, and their products rounded', async () => {
    const base = peopleVectors(13_000, 1000, 64);
    const found = await withTeam(2, (team) => searchApproximately(team, pack(base), 10));
    const similarity = (a, b) => dot(rowOf(base, a), rowOf(base, b));
    for (let row = 0; row < 13_000; row += 431) {
      const [first, best] = [found.indices[row * 10], slowlyNearest(base, row, 1)[0]];
      expect(similarity(row, best) - similarity(row, first)).toBeLessThan(0.01);
      expect(Math.abs(found.similarities[row * 10] - similarity(row, first))).toBeLessThan(0.01);
    }
  });

  it('do not overflow where every byte is at its limit', async () => {
    const rows = pack(stack([1, -1].map((sign) => new Float32Array(640).fill(sign))));
    expect([...(await roughSimilarities(rows, rows))]).toEqual(
      [1, -1, -1, 1].map((one) => expect.closeTo(one, 3)),
    );
  });

  it('are found when every vector is the same', async () => {
    const base = { data: new Float32Array(13_000 * 4).fill(0.5), dimensions: 4 };
    const found = await findNeighbours(three, base, 3, unwatched);
    expect(found.similarities.every((similarity) => similarity === 1)).toBe(true);
    expect(found.indices.every((other, at) => other !== Math.floor(at / 3))).toBe(true);
  });

  it('are none for an empty set', async () => {
    expect((await findNeighbours(one, { data: new Float32Array(0), dimensions: 0 }, 5, unwatched)).k).toBe(0);
  });
});
