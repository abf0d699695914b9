import type { Curves, EpochPoint, TeachSettings } from '../../../shared/learn.ts';
import { UserError } from '../../base/errors.ts';
import { meanVector, pickRows, stack, unitVector, type Matrix } from '../../base/matrix.ts';
import { randomFor, type Random } from '../../base/random.ts';
import { centred, projectAll, type Projection } from '../../vectors/projection.ts';
import { losses } from '../losses/index.ts';
import { drawPairs, pairSimilarities, type Pair } from '../pairs.ts';
import { balancedCut } from '../score/cuts.ts';
import { mean } from '../statistics.ts';
import { epochBatches, type BatchPlan } from './batches.ts';
import { firstWeights } from './first-weights.ts';
import { weightGradient } from './gradient.ts';
import { pairsOfEachKind, rowsByLabel, type Faces } from './lesson.ts';
import { newParameters, optimisers, partOf, type Parameters } from './optimisers.ts';

/** All that the next epoch depends on. Each epoch draws its own random numbers from the seed. */
export interface TrainingState {
  first: Float32Array;
  weights: Parameters;
  head: Parameters & { dimensions: number };
  steps: number;
  points: EpochPoint[];
  best: { epoch: number; validationError: number; weights: Float32Array };
}

/** It is never shown the held-out faces. */
export class Trainer {
  readonly #settings: TeachSettings;
  readonly #training: Matrix;
  readonly #validation: Matrix;
  readonly #rowsByLabel: number[][];
  readonly #pairs: Pair[];
  readonly #centre: Float32Array;
  readonly #untaughtError: number;

  constructor(training: Faces, validation: Faces, settings: TeachSettings) {
    this.#settings = settings;
    this.#training = training.vectors;
    this.#validation = validation.vectors;
    this.#rowsByLabel = rowsByLabel(training.samples);
    this.#pairs = drawPairs(validation.samples, pairsOfEachKind);
    this.#centre = meanVector(training.vectors);
    this.#untaughtError = this.#errorOf(validation.vectors);
  }

  projection(data: Float32Array): Projection {
    return { centre: this.#centre, weights: { data, dimensions: this.#centre.length } };
  }

  curves({ points }: TrainingState): Curves {
    return { epochs: this.#settings.epochs, untaughtError: this.#untaughtError, points };
  }

  async begin(): Promise<TrainingState> {
    const { dimensions, seed, loss } = this.#settings;
    const { data } = await firstWeights(
      centred(this.#training, this.#centre),
      dimensions,
      randomFor(seed, 'weights'),
    );
    const projected = await projectAll(this.projection(data), this.#training);
    const labelMeans = stack(
      this.#rowsByLabel.map((rows) => unitVector(meanVector(pickRows(projected, rows)))),
    );
    const head = losses[loss].head?.first(labelMeans) ?? stack([]);
    return {
      first: data,
      weights: newParameters(data),
      head: { ...newParameters(head.data), dimensions: head.dimensions },
      steps: 0,
      points: [],
      best: { epoch: 0, validationError: Infinity, weights: data },
    };
  }

  async runEpoch(state: TrainingState): Promise<void> {
    const { seed, loss, recycle, strength } = this.#settings;
    const epoch = state.points.length + 1;
    const random = randomFor(seed, 'epoch', epoch);
    const projection = this.projection(state.weights.values);
    const recycled = recycle && loss === 'triplet' ? await projectAll(projection, this.#training) : undefined;
    const values: number[] = [];
    for (const plan of epochBatches(this.#rowsByLabel, this.#settings, random))
      values.push(await this.#step(state, plan, random, recycled));
    if (!Number.isFinite(mean(values)) || !state.weights.values.every(Number.isFinite))
      throw new UserError(`Training went out of bounds in epoch ${epoch}. Lower the learning rate.`);

    const weights = state.first.map((first, at) => first + strength * (state.weights.values[at]! - first));
    const validationError = this.#errorOf(await projectAll(this.projection(weights), this.#validation));
    state.points.push({ epoch, loss: mean(values), validationError });
    if (validationError < state.best.validationError) state.best = { epoch, validationError, weights };
  }

  async #step(
    state: TrainingState,
    { identities, rows, labels }: BatchPlan,
    random: Random,
    recycled?: Matrix,
  ): Promise<number> {
    const { dimensions, learningRate, optimiser } = this.#settings;
    const loss = losses[this.#settings.loss];
    const { head } = state;
    const headRows = loss.head?.rowsFor(identities) ?? [];
    const batch = {
      dimensions,
      labels,
      random,
      head: new Float64Array(pickRows({ data: head.values, dimensions: head.dimensions }, headRows).data),
      recycled: recycled && new Float64Array(pickRows(recycled, rows).data),
    };
    const { value, gradient, headGradient } = await weightGradient(
      this.projection(state.weights.values).weights,
      centred(pickRows(this.#training, rows), this.#centre),
      (vectors) => loss.evaluate({ ...batch, vectors }, this.#settings),
    );
    const update = optimisers[optimiser];
    update(state.weights, gradient, learningRate, ++state.steps);
    headRows.forEach((row, place) => {
      const slopes = new Float32Array(
        headGradient!.subarray(place * head.dimensions, (place + 1) * head.dimensions),
      );
      update(partOf(head, row * head.dimensions, head.dimensions), slopes, learningRate, state.steps);
    });
    return value;
  }

  #errorOf(validation: Matrix): number {
    return balancedCut(pairSimilarities(validation, this.#pairs)).error;
  }
}
