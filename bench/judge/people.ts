// Whose faces the staged projects are made of: real casts as an embedder sees them, and made-up ones.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { addTo, rowOf, unitVector } from '../../src/main/base/matrix.ts';
import { gaussian, pick, type Random } from '../../src/main/base/random.ts';
import { unitsOf } from '../../src/main/curate/links/index.ts';
import { vectorSpace } from '../../src/main/vectors/vector-space.ts';
import type { VectorScale } from '../../src/main/vision/types.ts';
import { keptPath } from '../curate/scratch.ts';
import { chosenCasts, withCast } from '../tidy/casts.ts';

export interface Cast {
  name: string;
  /** Only casts of one embedder can share a project. */
  model: string;
  scale: VectorScale;
  /** Each person's faces, without repeats. */
  people: Float32Array[][];
}

/** Adds the chosen casts, as the chosen embedder sees them, to those that `--keep` holds from earlier runs. */
export async function keepChosenCasts(): Promise<void> {
  for (const cast of chosenCasts()) {
    await withCast(cast, async ({ project }, pictures) => {
      const [{ read, key, matchSimilarity, groupDistance }, unitOf] = [
        vectorSpace(project),
        unitsOf(project),
      ];
      const originals = pictures.filter(({ id, originalId, faceId }) => id === originalId && faceId);
      const unrepeated = new Map(originals.map((picture) => [unitOf(picture.id), picture])).values();
      const people = [...Map.groupBy(unrepeated, ({ name }) => name).values()].map((own) =>
        own.map(({ faceId }) => rowOf(read([faceId!]), 0).slice()),
      );
      const kept: Cast = { name: cast.name, model: key, scale: { matchSimilarity, groupDistance }, people };
      writeFileSync(keptPath(`${cast.name}-${key}.cast`), serialize(kept));
    });
  }
}

export function keptCasts(): Cast[] {
  const files = existsSync(keptPath('.'))
    ? readdirSync(keptPath('.')).filter((file) => file.endsWith('.cast'))
    : [];
  // A copy, since a deserialised array may not be aligned.
  return files.sort().map((file) => structuredClone(deserialize(readFileSync(keptPath(file))) as Cast));
}

export const direction = (dimensions: number, random: Random): Float32Array =>
  unitVector(Float32Array.from({ length: dimensions }, () => gaussian(random)));

export function blend(vector: Float32Array, other: Float32Array, weight: number): Float32Array {
  const sum = vector.slice();
  addTo(sum, other, weight);
  return unitVector(sum);
}

/** Points around centres, as from an embedder that we have never met. Some people have a second look. */
export function madeUpCast(random: Random): Cast {
  const draw = direction.bind(null, pick([64, 128, 256], random), random);
  const [spread, shared, style] = [0.25 + 0.75 * random(), pick([0, 0, 0.5, 1, 3], random), draw()];
  const each = pick([6, 15, 40, 120], random);
  const people = Array.from({ length: Math.min(30, 720 / each) }, () => {
    const centre = draw();
    const outfit = random() < 0.3 ? blend(centre, draw(), 0.5 + 0.7 * random()) : centre;
    return Array.from({ length: each }, () =>
      blend(
        blend(random() < 0.25 ? outfit : centre, draw(), spread * (0.8 + 0.7 * random() ** 3)),
        style,
        shared,
      ),
    );
  });
  const common = shared ** 2 / (1 + shared ** 2);
  const matchSimilarity =
    common + (1 - common) * Math.min(0.45, (0.45 + 0.25 * random()) / (1 + spread ** 2));
  return {
    name: 'made-up',
    model: '',
    scale: { matchSimilarity, groupDistance: 1 - matchSimilarity },
    people,
  };
}
