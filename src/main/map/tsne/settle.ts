import { clamp } from '../../../shared/geometry.ts';
import type { Team } from '../../neighbours/team.ts';
import type { Edges } from './affinities.ts';
import { Forces } from './forces.ts';
import type { Step } from './schedule.ts';

export interface Settling {
  edges: Edges;
  positions: Float32Array;
  /** This many points move, from the first. The rest are pinned. */
  moving: number;
  steps: Step[];
}

const longestMove = 5;

/** Dividing a force by the stiffness of the point's own edges gives a step that suits that point, with no learning rate to tune. */
function move({ arrays }: Forces, velocities: Float32Array, momentum: number, pushScale: number): void {
  const { positions, pulls, pushes } = arrays;
  for (let point = 0; point < velocities.length / 3; point++) {
    for (let side = 0; side < 3; side++) {
      const at = 3 * point + side;
      const change = (pulls[4 * point + side]! + pushScale * pushes[at]!) / pulls[4 * point + 3]!;
      velocities[at] = clamp(momentum * velocities[at]! + change, -longestMove, longestMove);
      positions[at]! += velocities[at]!;
    }
  }
}

/** Gradient descent on `positions`. Yields the number of steps taken after each. */
export async function* settle(
  team: Team,
  { edges, positions, moving, steps }: Settling,
): AsyncGenerator<number> {
  const forces = new Forces(edges, positions, moving);
  const velocities = new Float32Array(3 * moving);
  for (const [index, { exaggeration, momentum }] of steps.entries()) {
    move(forces, velocities, momentum, (await forces.measure(team)) / exaggeration);
    yield index + 1;
  }
}
