import { evenSample } from '../base/lists.ts';
import { unitsOf } from '../curate/links/table.ts';
import type { Vectors } from '../project/embeddings.ts';
import type { Project } from '../project/project.ts';

/** A face whose label came from a person, a folder or a keyword. */
export interface Sample {
  id: number;
  labelId: number;
  /** Shared by the faces of pictures that links join. */
  unit: number;
  /** False where a model chose which face of a group shot gets the picture's label. Such a face cannot judge a model. */
  gradable: boolean;
}

/** Training and scoring take an even sample of a larger project. */
export const mostSamples = 20_000;

export const hasGivenLabel = '(clean AND confidence IS NULL)';
export const hasVector = 'EXISTS (SELECT 1 FROM embeddings WHERE face_id = faces.id AND model = ?)';

/** By label, the faces that have a vector of this model. With `guessesToo`, those that a model labelled as well. */
export function labelledSamples(project: Project, model: string, { guessesToo = false } = {}): Sample[] {
  const unitOf = unitsOf(project);
  const rows = project.db.rows<{ id: number; labelId: number; pictureId: number; gradable: number }>(
    `SELECT faces.id, faces.label_id AS labelId, picture_id AS pictureId, state = 'confirmed' OR face_count = 1 AS gradable
     FROM faces JOIN pictures ON pictures.id = picture_id
     WHERE ${guessesToo ? 'clean' : hasGivenLabel} AND ${hasVector}
     ORDER BY faces.label_id, faces.id`,
    model,
  );
  return rows.map(({ id, labelId, pictureId, gradable }) => ({
    id,
    labelId,
    unit: unitOf(pictureId),
    gradable: gradable === 1,
  }));
}

/** At most `most` of the samples, with their vectors row for row. */
export function withVectors(
  all: Sample[],
  read: (ids: number[]) => Vectors,
  most = mostSamples,
): { samples: Sample[]; vectors: Vectors } {
  // In runs, so that a label of few faces keeps enough to make pairs, or none.
  const runLength = 8;
  const starts = evenSample(
    [...all.keys()].filter((row) => row % runLength === 0),
    Math.ceil(most / runLength),
  );
  const samples = starts.flatMap((start) => all.slice(start, start + runLength));
  return { samples, vectors: read(samples.map(({ id }) => id)) };
}

export function countLabels(samples: Pick<Sample, 'labelId'>[]): number {
  return new Set(samples.map(({ labelId }) => labelId)).size;
}
