// Fits the judge's network with Adam: a softmax over each face's labels and nobody.
import { gaussian, shuffled, type Random } from '../../src/main/base/random.ts';

export interface Example {
  /** For each label that the face was compared with. */
  cues: Float32Array[];
  /** Which of them it shows, or -1. */
  right: number;
  weight: number;
}

const [batchSize, decay] = [128, 0.03];

export function randomUnits(count: number, cues: number, random: Random): number[][] {
  return Array.from({ length: count }, () => Array.from({ length: cues + 2 }, () => 0.15 * gaussian(random)));
}

export function train(
  units: number[][],
  examples: Example[],
  epochs: number,
  rate: number,
  random: Random,
): number[][] {
  const [width, weights] = [units[0]!.length, Float32Array.from(units.flat())];
  const [slopes, means, squares] = [0, 1, 2].map(() => new Float32Array(weights.length)) as [
    Float32Array,
    Float32Array,
    Float32Array,
  ];
  const hidden = Array.from({ length: 8 }, () => new Float32Array(units.length));

  function forward(cues: Float32Array, place: number): number {
    let logOdds = 0;
    for (let unit = 0, first = 0; unit < units.length; unit++, first += width) {
      let total = weights[first + width - 2]!;
      for (let at = 0; at < width - 2; at++) total += weights[first + at]! * cues[at]!;
      logOdds += (hidden[place]![unit] = Math.max(0, total)) * weights[first + width - 1]!;
    }
    return Math.exp(Math.min(30, logOdds));
  }

  function backward(cues: Float32Array, place: number, error: number): void {
    for (let unit = 0, first = 0; unit < units.length; unit++, first += width) {
      if (hidden[place]![unit] === 0) continue;
      const passed = error * weights[first + width - 1]!;
      slopes[first + width - 1]! += error * hidden[place]![unit]!;
      slopes[first + width - 2]! += passed;
      for (let at = 0; at < width - 2; at++) slopes[first + at]! += passed * cues[at]!;
    }
  }

  let seen = 0;
  for (let epoch = 0; epoch < epochs; epoch++) {
    for (const { cues, right, weight } of shuffled(examples, random)) {
      const odds = cues.map(forward);
      const total = odds.reduce((a, b) => a + b, 1);
      odds.forEach((value, place) => {
        const error = value / total - Number(place === right);
        if (Math.abs(error) > 1e-4) backward(cues[place]!, place, weight * error);
      });
      if (++seen % batchSize > 0) continue;
      const step = rate * Math.min(1, seen / batchSize / 100) * (1 - seen / (epochs * examples.length));
      for (let at = 0; at < weights.length; at++) {
        means[at] = 0.9 * means[at]! + 0.1 * slopes[at]!;
        squares[at] = 0.99 * squares[at]! + 0.01 * slopes[at]! ** 2;
        weights[at]! -= step * (means[at]! / (Math.sqrt(squares[at]!) + 1e-6) + decay * weights[at]!);
      }
      slopes.fill(0);
    }
  }
  return units.map((_, unit) =>
    Array.from(weights.subarray(unit * width, (unit + 1) * width), (value) => Number(value.toFixed(3))),
  );
}
