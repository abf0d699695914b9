import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { PairsScore } from '../../../shared/learn-scores.ts';
import type { ProjectSettings } from '../../../shared/project.ts';
import { reasonOf, UserError } from '../../base/errors.ts';
import { dot } from '../../base/matrix.ts';
import type { JobControl } from '../../jobs/control.ts';
import { inOrder } from '../../jobs/in-order.ts';
import type { Pool } from '../../jobs/pool.ts';
import { embedCentreFace } from './centre-face.ts';
import { readPairs, type NamedPicture } from './pairs-file.ts';
import { verify } from './verification.ts';

export interface PairsRequest {
  folder: string;
  pairsFile: string;
  settings: ProjectSettings;
  /** A taught projection to pass the vectors through. */
  place?: (vector: Float32Array) => Float32Array;
}

const stemOf = ({ name, number }: NamedPicture): string => `${name}_${String(number).padStart(4, '0')}`;

function naming(path: string): (error: unknown) => never {
  return (error) => {
    throw new UserError(`${path}: ${reasonOf(error)}`);
  };
}

/** By stem. A picture may have any extension. All are found before the slow work begins. */
async function findFiles(folder: string, pictures: NamedPicture[]): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  for (const [name, wanted] of Map.groupBy(pictures, (picture) => picture.name)) {
    const own = join(folder, name);
    const entries = (await readdir(own).catch(naming(own))).filter(
      (entry) => !/\.(txt|json|xml)$/i.test(entry),
    );
    const byStem = new Map(entries.map((entry) => [entry.replace(/\.[^.]*$/, ''), entry]));
    for (const stem of wanted.map(stemOf)) {
      const entry = byStem.get(stem);
      if (!entry)
        throw new UserError(`${join(own, stem)}.jpg is in the list of pairs, but there is no such picture.`);
      files.set(stem, join(own, entry));
    }
  }
  return files;
}

/** The LFW protocol, on the face nearest the centre of each picture. */
export async function scorePairs(
  pool: Pool,
  request: PairsRequest,
  { signal, report }: JobControl,
): Promise<PairsScore> {
  const { folder, pairsFile, settings, place = (vector) => vector } = request;
  const folds = await readPairs(pairsFile);
  const files = await findFiles(
    folder,
    folds.flat().flatMap(({ pictures }) => pictures),
  );

  const vectors = new Map<string, Float32Array>();
  const withoutFace: string[] = [];
  const embedded = inOrder(files, pool.size * 4, async ([stem, file]) => {
    signal.throwIfAborted();
    return { stem, file, ...(await pool.runPatiently(embedCentreFace, { file, settings })) };
  });
  for await (const { stem, file, vector, hasFace } of embedded) {
    vectors.set(stem, place(vector));
    if (!hasFace) withoutFace.push(file);
    report({ done: vectors.size, total: files.size, detail: 'Embedding faces' });
  }
  const vectorOf = (picture: NamedPicture) => vectors.get(stemOf(picture))!;
  const scored = folds.map((fold) =>
    fold.map(({ pictures: [a, b], same }) => ({ same, similarity: dot(vectorOf(a), vectorOf(b)) })),
  );
  return { ...verify(scored), withoutFace };
}
