import { pickRows, type Matrix } from '../../src/main/base/matrix.ts';
import { defineTask } from '../../src/main/jobs/task.ts';
import { drawPairs, pairSimilarities } from '../../src/main/learn/pairs.ts';
import { balancedCut } from '../../src/main/learn/score/cuts.ts';
import { compare } from '../../src/main/learn/teach/compare.ts';
import { planLesson, type Faces } from '../../src/main/learn/teach/lesson.ts';
import { train } from '../../src/main/learn/teach/tasks.ts';
import { projectAll } from '../../src/main/vectors/projection.ts';
import { teachSettings, type LossName } from '../../src/shared/learn.ts';

/** What `faceset train --loss` does, on the split that `seed` gives. The command's own is 0. */
export const runTrial = defineTask(
  import.meta.url,
  'runTrial',
  async (request: { faces: Faces; loss: LossName; seed: number }) => {
    const lesson = planLesson(request.faces, request.seed);
    return compare(lesson, (await train(lesson, teachSettings({ loss: request.loss }))).projection);
  },
);

/** Pair errors, at the best threshold, among the faces of labels that training never saw. */
export const tryOnStrangers = defineTask(
  import.meta.url,
  'tryOnStrangers',
  async ({ faces: { samples, vectors }, strangers }: { faces: Faces; strangers: number[] }) => {
    const facesOf = (areStrangers: boolean): Faces => {
      const rows = [...samples.keys()].filter(
        (row) => strangers.includes(samples[row]!.labelId) === areStrangers,
      );
      const kept = rows.filter((row) => !areStrangers || samples[row]!.gradable);
      return { samples: kept.map((row) => samples[row]!), vectors: pickRows(vectors, kept) };
    };
    const { projection } = await train(planLesson(facesOf(false)), teachSettings());
    const unseen = facesOf(true);
    const pairs = drawPairs(unseen.samples, 10_000);
    const errorOf = (matrix: Matrix) => balancedCut(pairSimilarities(matrix, pairs)).error;
    return { before: errorOf(unseen.vectors), after: errorOf(await projectAll(projection, unseen.vectors)) };
  },
);
