import type { Team } from '../../neighbours/team.ts';
import type { Edges } from './affinities.ts';
import { Forces } from './forces.ts';

export interface Settling {
  edges: Edges;
  positions: Float32Array;
  /** This many points move, from the first. The rest are pinned. */
  moving: number;
  /** For each step, how much stronger than t-SNE's own the pull between neighbours is. */
  exaggerations: number[];
}

const momentum = Number(process.env.MOM ?? 0.85);
const longestMove = 5;
const LR = Number(process.env.LR ?? 1),
  GAIN = Number(process.env.GAIN ?? 0);

/**
 * Gradient descent that yields after each step. Dividing a point's force by the stiffness of its own edges gives
 * the longest step that is stable for that point, so there is no learning rate to tune and few steps are needed.
 */
export async function* settle(team: Team, settling: Settling): AsyncGenerator<number> {
  const { edges, positions, moving, exaggerations } = settling;
  const forces = new Forces(edges, positions, moving);
  const velocities = new Float32Array(3 * moving);
  const gains = new Float32Array(3 * moving).fill(1);
  for (const [step, exaggeration] of exaggerations.entries()) {
    move(forces, velocities, gains, (await forces.measure(team)) / exaggeration);
    yield step + 1;
  }
}

function move({ arrays }: Forces, velocities: Float32Array, gains: Float32Array, pushScale: number): void {
  const { positions, pulls, pushes } = arrays;
  for (let point = 0; point < velocities.length / 3; point++) {
    for (let side = 0; side < 3; side++) {
      const at = 3 * point + side;
      const force = (LR * (pulls[4 * point + side]! + pushScale * pushes[at]!)) / pulls[4 * point + 3]!;
      if (GAIN)
        gains[at] = force * velocities[at]! > 0 ? gains[at]! + GAIN : Math.max(0.01, gains[at]! * 0.8);
      velocities[at] = Math.max(
        -longestMove,
        Math.min(longestMove, momentum * velocities[at]! + gains[at]! * force),
      );
      positions[at]! += velocities[at]!;
    }
  }
}
