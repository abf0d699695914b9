import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { dot, pickRows, rowOf, rowRange, stack, unitVector } from '../../src/main/base/matrix.ts';
import { fewestRowsKept } from '../../src/main/neighbours/kept-search.ts';
import { plainSimilarity } from '../../src/main/neighbours/neighbourhood.ts';
import { nearestNeighbours } from '../../src/main/neighbours/index.ts';
import { takeRows } from '../../src/main/neighbours/packed.ts';
import { pack, Sum } from '../../src/main/neighbours/sum.ts';
import { temporaryFolder } from '../support/folders.ts';
import { neighbourhoodIn } from './neighbourhood.ts';
import { peopleVectors } from './people.ts';

it('packs vectors into bytes, and keeps their similarities', () => {
  const vectors = peopleVectors(20, 2);
  const unpacked = takeRows(pack(vectors), rowRange(0, 20));
  for (let row = 0; row < 20; row++)
    expect(dot(rowOf(unpacked, 0), rowOf(unpacked, row))).toBeCloseTo(
      dot(rowOf(vectors, 0), rowOf(vectors, row)),
      2,
    );
});

it.each([3, 13, 640])('sums and compares rows of %i values, packed or not', (dimensions) => {
  const rows = [1, 2, 3].map((seed) =>
    unitVector(Float32Array.from({ length: dimensions }, (_, at) => Math.sin(seed * (at + 1)))),
  );
  const expected = rows[0].map((value, at) => value - 2.5 * rows[1][at]);
  for (const base of [stack(rows), pack(stack(rows))]) {
    const sum = Sum.of(dimensions).start().addRow(base, 0).addRow(base, 1, -2.5);
    expect(sum.length).toBeCloseTo(Math.sqrt(dot(expected, expected)), 1);
    expect(sum.dotRow(base, 2)).toBeCloseTo(dot(expected, rows[2]), 1);
  }
  expect(pack(stack([new Float32Array(dimensions)])).scales[0]).toBe(0);
});

it('knows how similar two neighbours were before centring', async () => {
  const people = peopleVectors(200, 20);
  const vectors = stack(
    [...rowRange(0, 200)].map((row) =>
      unitVector(rowOf(people, row).map((value) => value + 0.5 * people.dimensions ** -0.5)),
    ),
  );
  const found = await neighbourhoodIn(temporaryFolder(), vectors, rowRange(1, 201));
  expect(found.common).toBeGreaterThan(0.1);
  const { indices, k } = found.neighbours;
  for (let at = 0; at < indices.length; at += 7) {
    const plain = dot(rowOf(vectors, Math.floor(at / k)), rowOf(vectors, indices[at]));
    expect(Math.abs(plainSimilarity(found, at) - plain)).toBeLessThan(0.01);
  }
});

it('brings a kept search up to date exactly, and searches afresh when the file is damaged', async () => {
  const folder = temporaryFolder();
  const count = fewestRowsKept + 100;
  const all = peopleVectors(count + 50, 100);
  const first = rowRange(0, count);
  expect((await neighbourhoodIn(folder, pickRows(all, first), first)).searched).toBe(true);
  expect(existsSync(join(folder, 'kept'))).toBe(true);

  // Some faces go, some come, and one gets another vector.
  const ids = rowRange(0, count + 50).filter((id) => id % 200 !== 7);
  const vectors = pickRows(
    all,
    ids.map((id) => (id === 20 ? 7 : id)),
  );
  const { neighbours, centred, searched } = await neighbourhoodIn(folder, vectors, ids);
  const exact = await nearestNeighbours(takeRows(centred, rowRange(0, ids.length)), neighbours.k);
  expect(searched).toBe(false);
  expect(neighbours.similarities.every((value, at) => Math.abs(value - exact.similarities[at]!) < 1e-5)).toBe(
    true,
  );
  expect(neighbours.indices.filter((other, at) => other !== exact.indices[at]).length).toBeLessThan(20);

  writeFileSync(join(folder, 'kept'), 'not what was kept');
  expect((await neighbourhoodIn(folder, vectors, ids)).searched).toBe(true);
});
