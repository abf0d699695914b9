import type { Neighbours } from '../../neighbours/index.ts';
import { sharedFloats, sharedIntegers } from '../../neighbours/shared-memory.ts';
import { defineTeamwork, type Team } from '../../neighbours/team.ts';

/** Point `i` is drawn towards `targets[starts[i]]` up to `targets[starts[i + 1]]`. Its weights add up to about 1. */
export interface Edges {
  starts: Int32Array;
  targets: Int32Array;
  weights: Float32Array;
}

const partRows = 1024;

/** Fills `weights` with a Gaussian over the neighbours, as wide as gives the entropy asked for. */
function fitGaussian(similarities: Float32Array, entropy: number, weights: Float32Array): void {
  let [precision, tooLow, tooHigh, sum] = [16, 0, Infinity, 1];
  for (let attempt = 0; attempt < 40; attempt++) {
    let weightedGaps = 0;
    sum = 0;
    for (let rank = 0; rank < similarities.length; rank++) {
      const gap = similarities[0]! - similarities[rank]!;
      const weight = Math.exp(-precision * gap);
      weights[rank] = weight;
      sum += weight;
      weightedGaps += weight * gap;
    }
    const excess = Math.log(sum) + (precision * weightedGaps) / sum - entropy;
    if (Math.abs(excess) < 0.005) break;
    if (excess > 0) tooLow = precision;
    else tooHigh = precision;
    precision = tooHigh === Infinity ? 2 * precision : (tooLow + tooHigh) / 2;
  }
  for (let rank = 0; rank < weights.length; rank++) weights[rank]! /= sum;
}

export const weighRows = defineTeamwork(
  import.meta.url,
  'weighRows',
  ({ similarities, k, entropy, weights }: Neighbours & { entropy: number; weights: Float32Array }, part) => {
    const end = Math.min(weights.length, (part + 1) * partRows * k);
    for (let first = part * partRows * k; first < end; first += k)
      fitGaussian(similarities.subarray(first, first + k), entropy, weights.subarray(first, first + k));
  },
);

/** An edge from each point to each of its neighbours. */
export async function weighNeighbours(
  team: Team,
  neighbours: Neighbours,
  perplexity: number,
): Promise<Edges> {
  const { indices, k } = neighbours;
  const count = indices.length / k;
  const weights = sharedFloats(indices.length);
  const entropy = Math.log(perplexity);
  await team.run(weighRows, { ...neighbours, entropy, weights }, Math.ceil(count / partRows));
  const starts = sharedIntegers(count + 1);
  for (let point = 0; point <= count; point++) starts[point] = point * k;
  return { starts, targets: indices, weights };
}

function reversed({ starts, targets, weights }: Edges): Edges {
  const back = {
    starts: new Int32Array(starts.length),
    targets: new Int32Array(targets.length),
    weights: new Float32Array(targets.length),
  };
  for (let edge = 0; edge < targets.length; edge++) back.starts[targets[edge]! + 1]!++;
  for (let point = 1; point < starts.length; point++) back.starts[point]! += back.starts[point - 1]!;
  const next = back.starts.slice();
  for (let point = 0; point < starts.length - 1; point++) {
    for (let edge = starts[point]!; edge < starts[point + 1]!; edge++) {
      const slot = next[targets[edge]!]!++;
      back.targets[slot] = point;
      back.weights[slot] = weights[edge]!;
    }
  }
  return back;
}

/** Makes every pull mutual: the mean of the weights in the two directions. */
export function bothWays(edges: Edges): Edges {
  const count = edges.starts.length - 1;
  const directions = [edges, reversed(edges)];
  const starts = sharedIntegers(count + 1);
  const targets = sharedIntegers(2 * edges.targets.length);
  const weights = sharedFloats(targets.length);
  const latestSlot = new Int32Array(count).fill(-1);
  let filled = 0;
  for (let point = 0; point < count; point++) {
    for (const direction of directions) {
      for (let edge = direction.starts[point]!; edge < direction.starts[point + 1]!; edge++) {
        const target = direction.targets[edge]!;
        if (latestSlot[target]! < starts[point]!) targets[(latestSlot[target] = filled++)] = target;
        weights[latestSlot[target]!]! += direction.weights[edge]! / 2;
      }
    }
    starts[point + 1] = filled;
  }
  return { starts, targets, weights };
}
