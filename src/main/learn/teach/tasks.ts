import { deserialize, serialize } from 'node:v8';
import type { Curves, TeachSettings } from '../../../shared/learn.ts';
import { UserError } from '../../base/errors.ts';
import { defineTask } from '../../jobs/task.ts';
import { receive, type MatrixFile } from '../../neighbours/hand-over.ts';
import type { Projection } from '../../vectors/projection.ts';
import { compare } from './compare.ts';
import { facesOf, type Lesson } from './lesson.ts';
import { Trainer, type TrainingState } from './trainer.ts';

/** What the worker reports after each epoch. */
export interface EpochNews {
  curves: Curves;
  checkpoint: Uint8Array;
}

interface Trained {
  projection: Projection;
  curves: Curves;
  keptEpoch: number;
  validationError: number;
}

export async function train(
  lesson: Lesson,
  settings: TeachSettings,
  { checkpoint, onEpoch }: { checkpoint?: Uint8Array | null; onEpoch?: (news: EpochNews) => void } = {},
): Promise<Trained> {
  const trainer = new Trainer(facesOf(lesson, 'training'), facesOf(lesson, 'validation'), settings);
  const state = checkpoint
    ? structuredClone(deserialize(checkpoint) as TrainingState)
    : await trainer.begin();
  while (state.points.length < settings.epochs) {
    await trainer.runEpoch(state);
    onEpoch?.({ curves: trainer.curves(state), checkpoint: serialize(state) });
  }
  const { epoch, validationError, weights } = state.best;
  return {
    projection: trainer.projection(weights),
    curves: trainer.curves(state),
    keptEpoch: epoch,
    validationError,
  };
}

interface Request {
  lesson: Lesson<MatrixFile>;
  settings: TeachSettings;
}

const open = async (lesson: Lesson<MatrixFile>): Promise<Lesson> => ({
  ...lesson,
  vectors: await receive(lesson.vectors),
});

export const trainAndCompare = defineTask(
  import.meta.url,
  'trainAndCompare',
  async (request: Request & { checkpoint: Uint8Array | null }, report) => {
    const { settings, checkpoint } = request;
    const lesson = await open(request.lesson);
    const onEpoch = (live: EpochNews) =>
      report({ done: live.curves.points.length, total: settings.epochs, detail: 'Training', live });
    const { projection, curves, keptEpoch } = await train(lesson, settings, { checkpoint, onEpoch });
    return { projection, curves, keptEpoch, ...(await compare(lesson, projection)) };
  },
);

/** The validation error that these settings reach. Settings that go out of bounds get every pair wrong. */
export const tryOut = defineTask(import.meta.url, 'tryOut', async ({ lesson, settings }: Request) => {
  try {
    return (await train(await open(lesson), settings)).validationError;
  } catch (error) {
    if (error instanceof UserError) return 1;
    throw error;
  }
});
