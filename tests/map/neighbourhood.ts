import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Matrix } from '../../src/main/base/matrix.ts';
import { neighbourhoodOf } from '../../src/main/neighbours/neighbourhood.ts';
import { pack } from '../../src/main/neighbours/sum.ts';
import { Team } from '../../src/main/neighbours/team.ts';

export async function neighbourhoodIn(folder: string, vectors: Matrix, ids: Int32Array) {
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
