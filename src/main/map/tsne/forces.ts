import { sharedFloats } from '../../neighbours/shared-memory.ts';
import { defineTeamwork, type Team } from '../../neighbours/team.ts';
import type { Edges } from './affinities.ts';
import { fieldSize, repel, type Repulsion } from './repulsion.ts';
import { emptyTree, grow, refit, subtrees } from './tree.ts';

interface Arrays extends Repulsion {
  edges: Edges;
  positions: Float32Array;
  /** For each point that moves, the pull of its neighbours (x, y, z) and then how stiffly they hold it. */
  pulls: Float32Array;
}

const partPoints = 1024;
const stepsPerShape = 8;

function attract({ edges, positions, pulls }: Arrays, first: number, end: number): void {
  const { starts, targets, weights } = edges;
  for (let point = first; point < end; point++) {
    const ownX = positions[3 * point]!;
    const ownY = positions[3 * point + 1]!;
    const ownZ = positions[3 * point + 2]!;
    let pullX = 0;
    let pullY = 0;
    let pullZ = 0;
    let stiffness = 0;
    for (let edge = starts[point]!, endEdge = starts[point + 1]!; edge < endEdge; edge++) {
      const other = 3 * targets[edge]!;
      const x = positions[other]! - ownX;
      const y = positions[other + 1]! - ownY;
      const z = positions[other + 2]! - ownZ;
      const pull = weights[edge]! / (1 + x * x + y * y + z * z);
      pullX += pull * x;
      pullY += pull * y;
      pullZ += pull * z;
      stiffness += pull;
    }
    pulls[4 * point] = pullX;
    pulls[4 * point + 1] = pullY;
    pulls[4 * point + 2] = pullZ;
    pulls[4 * point + 3] = stiffness;
  }
}

export const measurePart = defineTeamwork(
  import.meta.url,
  'measurePart',
  ({ arrays, roots, sums }: { arrays: Arrays; roots: number[]; sums: Float32Array }, part) => {
    const share = arrays.pulls.length / 4 / roots.length;
    attract(arrays, Math.round(part * share), Math.round((part + 1) * share));
    sums[part] = repel(arrays, roots[part]!);
  },
);

/** The two halves of t-SNE's gradient. */
export class Forces {
  readonly arrays: Arrays;
  #steps = 0;
  #nodes = 0;

  /** Only the first `moving` points are pulled; all of them push. */
  constructor(edges: Edges, positions: Float32Array, moving: number) {
    const tree = emptyTree(positions.length / 3);
    const fields = sharedFloats(fieldSize * tree.firsts.length);
    this.arrays = {
      edges,
      positions,
      tree,
      fields,
      pushes: sharedFloats(positions.length),
      pulls: sharedFloats(4 * moving),
    };
  }

  /** Fills `pulls` and `pushes`. Returns the factor that brings a push to the scale of a pull. */
  async measure(team: Team): Promise<number> {
    const { arrays } = this;
    const { tree, positions } = arrays;
    if (this.#steps++ % stepsPerShape === 0) this.#nodes = grow(tree, positions);
    refit(tree, this.#nodes, positions);
    arrays.pushes.fill(0);
    const roots = subtrees(tree, partPoints);
    const sums = sharedFloats(roots.length);
    await team.run(measurePart, { arrays, roots, sums }, roots.length);
    return tree.order.length / sums.reduce((total, sum) => total + sum);
  }
}
