import { join } from 'node:path';
import { expect, it } from 'vitest';
import {
  dot,
  pickRows,
  rowCount,
  rowOf,
  rowRange,
  stack,
  unitVector,
  type Matrix,
} from '../../src/main/base/matrix.ts';
import { FaceIndex, neighboursEach } from '../../src/main/neighbours/face-index.ts';
import { readIndex, writeIndex } from '../../src/main/neighbours/index-file.ts';
import { nearestNeighbours } from '../../src/main/neighbours/index.ts';
import { takeRows } from '../../src/main/neighbours/packed.ts';
import { pack, Sum } from '../../src/main/neighbours/sum.ts';
import { Team } from '../../src/main/neighbours/team.ts';
import { temporaryFolder } from '../support/folders.ts';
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

async function indexOf(vectors: Matrix, capacity = rowCount(vectors)) {
  const index = new FaceIndex(capacity, vectors.dimensions);
  index.append([...rowRange(1, rowCount(vectors) + 1)], vectors);
  await index.build(new Team(1), { matchSimilarity: 0.4, groupDistance: 0.6 }, () => undefined);
  return index;
}

it('knows how similar two neighbours were before centring', async () => {
  const people = peopleVectors(200, 20);
  const vectors = stack(
    [...rowRange(0, 200)].map((row) =>
      unitVector(rowOf(people, row).map((value) => value + 0.5 * people.dimensions ** -0.5)),
    ),
  );
  const index = await indexOf(vectors);
  expect(index.bearings.common).toBeGreaterThan(0.1);
  expect(index.closeFaces(1).length).toBeGreaterThan(0);
  for (let row = 0; row < 200; row += 7)
    for (const { id, similarity } of index.closeFaces(row + 1))
      expect(Math.abs(similarity - dot(rowOf(vectors, row), rowOf(vectors, id - 1)))).toBeLessThan(0.01);
});

it('brings an index up to date exactly, also after it has been in a file', async () => {
  const [all, file] = [peopleVectors(650, 30), join(temporaryFolder(), 'index')];
  await writeIndex(file, await indexOf(pickRows(all, rowRange(0, 600)), 700), 'a note');
  const { index, note } = await readIndex(file);
  expect(note).toBe('a note');

  // Some faces go, some come, and one gets another vector.
  const fresh = rowRange(600, 650);
  await index.update([7, 20, 207, 407], [20, ...fresh.map((row) => row + 1)], pickRows(all, [6, ...fresh]));
  const live = rowRange(0, index.count).filter((row) => index.ids[row]);
  const exact = await nearestNeighbours(takeRows(index.vectors, live), neighboursEach);
  expect(live).toHaveLength(647);
  live.forEach((row, at) => {
    for (let rank = 0; rank < neighboursEach; rank++)
      expect(index.similarities[row * neighboursEach + rank]).toBeCloseTo(
        exact.similarities[at * neighboursEach + rank],
        5,
      );
    expect(index.neighbours[row * neighboursEach]).toBe(live[exact.indices[at * neighboursEach]]);
  });
});
