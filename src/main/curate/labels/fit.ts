// How well faces fit labels. This part runs in a worker.
import { batchesOf } from '../../base/lists.ts';
import { meanVector, pickRows, stack, unitVector, type Matrix } from '../../base/matrix.ts';
import { defineTask, type ReportProgress } from '../../jobs/task.ts';
import { receive, type MatrixFile } from '../../neighbours/hand-over.ts';
import { nearestNeighbours, similarities } from '../../neighbours/index.ts';

/** Row for row, the vectors of some faces, their pictures and their labels. Zero is no label. */
export interface FaceRows<Vectors = Matrix> {
  vectors: Vectors;
  pictureIds: Int32Array;
  labelIds: Int32Array;
}

/** Face `i` has the places from `i * each`. Unused places have label zero. */
export interface Fits {
  each: number;
  labelIds: Int32Array;
  fits: Float32Array;
}

const shortlistLength = 4;
const blockRows = 4096;

/** The mean of the best third, so that neither wrong examples nor other looks of the same person pull it down. */
export function fitOf(toExamples: Float32Array): number {
  const best = toExamples.sort().subarray(-Math.ceil(toExamples.length / 3));
  return best.reduce((sum, similarity) => sum + similarity, 0) / best.length;
}

/** The labels worth a closer look for each face: those with the nearest means, and its own. */
async function shortlist(faces: FaceRows, examples: Map<number, Matrix>): Promise<Omit<Fits, 'fits'>> {
  const known = [...examples.keys()];
  const means = stack([...examples.values()].map((vectors) => unitVector(meanVector(vectors))));
  const { indices, k } = await nearestNeighbours(means, shortlistLength, faces.vectors);
  const each = k + 1;
  const labelIds = new Int32Array(faces.labelIds.length * each);
  faces.labelIds.forEach((own, row) => {
    const nearest = indices.slice(row * k, (row + 1) * k).map((index) => known[index]!);
    labelIds.set(nearest, row * each);
    if (examples.has(own) && !nearest.includes(own)) labelIds[row * each + k] = own;
  });
  return { each, labelIds };
}

/** A face is never compared with its own picture. A label that has no other examples fits it by NaN. */
export async function fitLabels(faces: FaceRows, examples: FaceRows, report?: ReportProgress): Promise<Fits> {
  const exampleRows = Map.groupBy(examples.labelIds.keys(), (row) => examples.labelIds[row]!);
  const byLabel = new Map(
    [...exampleRows].map(([labelId, rows]) => [labelId, pickRows(examples.vectors, rows)]),
  );
  const { each, labelIds } = await shortlist(faces, byLabel);
  const fits = new Float32Array(labelIds.length).fill(NaN);
  const placesByLabel = Map.groupBy(labelIds.keys(), (place) => labelIds[place]!);

  let done = 0;
  for (const [labelId, vectors] of byLabel) {
    const pictures = exampleRows.get(labelId)!.map((row) => examples.pictureIds[row]);
    for (const places of batchesOf(placesByLabel.get(labelId) ?? [], blockRows)) {
      const rows = places.map((place) => Math.floor(place / each));
      const block = await similarities(pickRows(faces.vectors, rows), vectors);
      rows.forEach((row, index) => {
        const toExamples = block.subarray(index * pictures.length, (index + 1) * pictures.length);
        const own = faces.pictureIds[row];
        const toOthers = pictures.includes(own)
          ? toExamples.filter((_, at) => pictures[at] !== own)
          : toExamples;
        fits[places[index]!] = fitOf(toOthers);
      });
    }
    if (++done % 20 === 0) report?.({ done, total: byLabel.size, detail: 'Comparing with labels' });
  }
  return { each, labelIds, fits };
}

export const fitHandedOver = defineTask(
  import.meta.url,
  'fitHandedOver',
  async ({ faces, examples }: Record<'faces' | 'examples', FaceRows<MatrixFile>>, report) =>
    fitLabels(
      { ...faces, vectors: await receive(faces.vectors) },
      { ...examples, vectors: await receive(examples.vectors) },
      report,
    ),
);
