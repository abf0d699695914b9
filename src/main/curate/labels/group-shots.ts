// Which face in a group shot is the one that its folder or keyword names. This part runs in a worker.
import { pickRows, type Matrix } from '../../base/matrix.ts';
import { defineTask } from '../../jobs/task.ts';
import { similarities } from '../../neighbours/index.ts';

export interface LabelPictures {
  vectors: Matrix;
  /** For a sample of the label's pictures, the rows of the faces that could be the person. */
  witnesses: number[][];
  /** For each group shot, the rows of its faces, with the present holder of the label first. */
  shots: number[][];
  /** How much better than the holder another face must do. */
  margin: number;
}

/**
 * The person is whoever keeps turning up: a face's support is its mean similarity to the closest face in each other
 * picture. That needs no solo portrait, and holds when the largest face is always someone else's.
 */
function supportOf(toWitnesses: Float32Array, witnesses: number[][], shot: number[]): number {
  let [total, count, at] = [0, 0, 0];
  for (const rows of witnesses) {
    const inPicture = toWitnesses.subarray(at, (at += rows.length));
    if (shot.includes(rows[0]!)) continue;
    total += inPicture.reduce((a, b) => Math.max(a, b));
    count++;
  }
  return count === 0 ? 0 : total / count;
}

/** For each shot, the row of the face that should have the label. */
export const chooseSubjects = defineTask(
  import.meta.url,
  'chooseSubjects',
  async ({ vectors, witnesses, shots, margin }: LabelPictures) => {
    const witnessRows = witnesses.flat();
    const witnessVectors = pickRows(vectors, witnessRows);
    const subjects: number[] = [];
    for (const shot of shots) {
      const block = await similarities(pickRows(vectors, shot), witnessVectors);
      const supports = shot.map((_, index) => {
        const toWitnesses = block.subarray(index * witnessRows.length, (index + 1) * witnessRows.length);
        return supportOf(toWitnesses, witnesses, shot) + (index === 0 ? margin : 0);
      });
      subjects.push(shot[supports.indexOf(Math.max(...supports))]!);
    }
    return subjects;
  },
);
