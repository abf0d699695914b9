import { hash } from 'node:crypto';
import { UserError } from '../../base/errors.ts';
import { pickRows, type Matrix } from '../../base/matrix.ts';
import { drawPairs, hasBothKinds } from '../pairs.ts';
import { countLabels, type Sample } from '../samples.ts';
import { dealUnits, type Quota } from '../split.ts';

export type Part = 'training' | 'validation' | 'heldOut';

/** Labelled faces with their vectors, row for row, and the rows of each part. */
export interface Lesson<Vectors = Matrix> {
  samples: Sample[];
  vectors: Vectors;
  rows: Record<Part, number[]>;
}

export interface Faces {
  samples: Sample[];
  vectors: Matrix;
}

export const pairsOfEachKind = 10_000;

/** A part needs two pictures of a label to make a matching pair, so small labels take turns at giving them. */
const quota: Quota<Part> = (units, turn) => {
  if (units >= 6)
    return [
      ['heldOut', Math.max(2, Math.round(units * 0.2))],
      ['validation', Math.max(2, Math.round(units * 0.15))],
    ];
  const turns = units >= 4 ? 2 : 5;
  const part = (['heldOut', 'validation'] as const)[turn % turns];
  return part && units >= 2 ? [[part, 2]] : [];
};

/** The split does not follow the training seed, so that runs on the same faces can be compared. */
export function splitSamples(samples: Sample[], seed = 0): Lesson['rows'] {
  const parts = dealUnits(
    samples.filter(({ gradable }) => gradable),
    quota,
    'training',
    seed,
  );
  const rows: Lesson['rows'] = { training: [], validation: [], heldOut: [] };
  for (const [row, { unit, gradable }] of samples.entries()) {
    const part = parts.get(unit) ?? 'training';
    if (gradable || part === 'training') rows[part].push(row);
  }
  return rows;
}

/** The training rows of each label that has two or more. */
export function rowsByLabel(samples: Sample[]): number[][] {
  return [...Map.groupBy(samples.keys(), (row) => samples[row]!.labelId).values()].filter(
    (rows) => rows.length > 1,
  );
}

export function planLesson({ samples, vectors }: Faces, seed?: number): Lesson {
  const rows = splitSamples(samples, seed);
  const of = (part: Part) => rows[part].map((row) => samples[row]!);
  const canJudge = (part: Part) => hasBothKinds(drawPairs(of(part), 200));
  if (rowsByLabel(of('training')).length >= 2 && canJudge('validation') && canJudge('heldOut'))
    return { samples, vectors, rows };
  throw new UserError(
    `There are too few labelled faces to train on and keep some aside (labels: ${countLabels(samples)}, faces: ${samples.length}). ` +
      'Two labels with six different pictures each are enough. Frames of one track and near-duplicates count as one, ' +
      'and a face in a group shot counts once it is confirmed.',
  );
}

export function facesOf({ samples, vectors, rows }: Lesson, part: Part): Faces {
  return { samples: rows[part].map((row) => samples[row]!), vectors: pickRows(vectors, rows[part]) };
}

export function fingerprintOf({ samples, vectors, rows }: Lesson): string {
  return hash('sha1', JSON.stringify([samples, rows, hash('sha1', vectors.data)]));
}
