import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { dot, pickRows, rowOf, rowRange, type Matrix } from '../../src/main/base/matrix.ts';
import { fewestRowsKept } from '../../src/main/neighbours/kept-search.ts';
import { neighbourhoodOf } from '../../src/main/neighbours/neighbourhood.ts';
import { nearestNeighbours } from '../../src/main/neighbours/index.ts';
import { pack, takeRows } from '../../src/main/neighbours/packed.ts';
import { Team } from '../../src/main/neighbours/team.ts';
import { temporaryFolder } from '../support/folders.ts';
import { peopleVectors } from './people.ts';

async function neighbourhoodIn(folder: string, vectors: Matrix, ids: Int32Array) {
  const { data, scales, dimensions } = pack(vectors);
  const file = join(folder, 'vectors');
  writeFileSync(file, Buffer.concat([new Uint8Array(data.buffer), new Uint8Array(scales.buffer)]));
  const request = {
    ids,
    scale: { matchSimilarity: 0.4, groupDistance: 0.6 },
    keptIn: join(folder, 'kept'),
    threads: 1,
  };
  let searched = false;
  const found = await neighbourhoodOf(
    new Team(1),
    { ...request, vectors: { file, dimensions, packed: true } },
    () => (searched = true),
  );
  return { ...found, searched };
}

it('packs vectors into bytes, and keeps their similarities', () => {
  const vectors = peopleVectors(20, 2);
  const unpacked = takeRows(pack(vectors), rowRange(0, 20));
  for (let row = 0; row < 20; row++)
    expect(dot(rowOf(unpacked, 0), rowOf(unpacked, row))).toBeCloseTo(
      dot(rowOf(vectors, 0), rowOf(vectors, row)),
      2,
    );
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
