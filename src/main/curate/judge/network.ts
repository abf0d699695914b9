// From the cues for a face and a label to the log odds that it shows that label rather than nobody.
import { readFileSync } from 'node:fs';
import { packagePath } from '../../base/locations.ts';

export type Scorer = (cues: number[], row: number, labelId: number) => number;

/** One hidden layer. `bench/fit-judge.ts` fits it. Each unit has a weight for each cue, its bias, and its say. */
export function scorerOf(units: number[][]): Scorer {
  const [weights, width] = [Float32Array.from(units.flat()), units[0]!.length];
  return (cues) => {
    let logOdds = 0;
    for (let first = 0; first < weights.length; first += width) {
      let total = weights[first + width - 2]!;
      for (let at = 0; at < width - 2; at++) total += weights[first + at]! * cues[at]!;
      if (total > 0) logOdds += total * weights[first + width - 1]!;
    }
    return logOdds;
  };
}

export const weightsFile = packagePath('resources/models/judge.json');

export const shippedScorer = (): Scorer =>
  scorerOf(JSON.parse(readFileSync(weightsFile, 'utf8')) as number[][]);
