import type { OptimiserName } from '../../../shared/learn.ts';

/** Numbers that are learnt, with what the optimisers remember about each. */
export interface Parameters {
  values: Float32Array;
  momentum: Float32Array;
  squares: Float32Array;
}

/** `step` counts from 1. */
type Optimiser = (parameters: Parameters, gradient: Float32Array, rate: number, step: number) => void;

const tiny = 1e-8;

export function newParameters(values: Float32Array): Parameters {
  return {
    values: values.slice(),
    momentum: new Float32Array(values.length),
    squares: new Float32Array(values.length),
  };
}

/** A view, so that updating it updates the whole. */
export function partOf({ values, momentum, squares }: Parameters, start: number, length: number): Parameters {
  const cut = (array: Float32Array) => array.subarray(start, start + length);
  return { values: cut(values), momentum: cut(momentum), squares: cut(squares) };
}

/** Divides each step by the root of a running sum of squared gradients. */
function scaledBySquares(kept: number, added: number): Optimiser {
  return ({ values, squares }, gradient, rate) => {
    for (let at = 0; at < values.length; at++) {
      const slope = gradient[at]!;
      const square = (squares[at] = kept * squares[at]! + added * slope * slope);
      values[at]! -= (rate * slope) / (Math.sqrt(square) + tiny);
    }
  };
}

export const optimisers: Record<OptimiserName, Optimiser> = {
  sgd({ values, momentum }, gradient, rate) {
    for (let at = 0; at < values.length; at++)
      values[at]! -= rate * (momentum[at] = 0.9 * momentum[at]! + gradient[at]!);
  },
  adagrad: scaledBySquares(1, 1),
  rmsprop: scaledBySquares(0.99, 0.01),
  adam({ values, momentum, squares }, gradient, rate, step) {
    const [stride, unbias] = [rate / (1 - 0.9 ** step), 1 / (1 - 0.999 ** step)];
    for (let at = 0; at < values.length; at++) {
      const slope = gradient[at]!;
      const drift = (momentum[at] = 0.9 * momentum[at]! + 0.1 * slope);
      const square = (squares[at] = 0.999 * squares[at]! + 0.001 * slope * slope);
      values[at]! -= (stride * drift) / (Math.sqrt(square * unbias) + tiny);
    }
  },
};
