import type { Tree } from './tree.ts';

// Barnes-Hut, ball against ball. With the kernel w = 1 / (1 + d²), a point is pushed by the sum of w² times its
// offset from every other point. A far ball acts as one mass, and its push is worked out once for a whole ball of
// points, as a value at the centre and a slope.

/** Two balls are far apart when their radii together are less than this share of the distance. */
const openingAngle = 0.4;
/** A node's field: the push at its centre (x, y, z), then the symmetric slope (xx, yy, zz, xy, xz, yz). */
export const fieldSize = 9;

export interface Repulsion {
  tree: Tree;
  fields: Float32Array;
  /** The result, three values for each point. */
  pushes: Float32Array;
}

/** Adds the push of the `source` node to the `target` node. Returns the sum of w over their pairs. */
function meet(repulsion: Repulsion, target: number, source: number): number {
  const { balls, firsts, ends, secondChildren } = repulsion.tree;
  const x = balls[4 * target]! - balls[4 * source]!;
  const y = balls[4 * target + 1]! - balls[4 * source + 1]!;
  const z = balls[4 * target + 2]! - balls[4 * source + 2]!;
  const targetRadius = balls[4 * target + 3]!;
  const sourceRadius = balls[4 * source + 3]!;
  // The 1 counts as distance: the kernel is smooth close up, so small balls need not be apart at all.
  const distanceSquared = 1 + x * x + y * y + z * z;

  if ((targetRadius + sourceRadius) ** 2 < openingAngle ** 2 * distanceSquared) {
    const { fields } = repulsion;
    const field = fieldSize * target;
    const w = 1 / distanceSquared;
    const massW = (ends[source]! - firsts[source]!) * w;
    const push = massW * w;
    const bend = -4 * push * w;
    fields[field]! += push * x;
    fields[field + 1]! += push * y;
    fields[field + 2]! += push * z;
    fields[field + 3]! += push + bend * x * x;
    fields[field + 4]! += push + bend * y * y;
    fields[field + 5]! += push + bend * z * z;
    fields[field + 6]! += bend * x * y;
    fields[field + 7]! += bend * x * z;
    fields[field + 8]! += bend * y * z;
    return massW * (ends[target]! - firsts[target]!);
  }
  const secondTarget = secondChildren[target]!;
  const secondSource = secondChildren[source]!;
  if (secondTarget !== 0 && (secondSource === 0 || targetRadius > sourceRadius))
    return meet(repulsion, target + 1, source) + meet(repulsion, secondTarget, source);
  if (secondSource !== 0) return meet(repulsion, target, source + 1) + meet(repulsion, target, secondSource);
  return meetPointByPoint(repulsion, target, source);
}

function meetPointByPoint({ tree, pushes }: Repulsion, target: number, source: number): number {
  const { order, sorted, firsts, ends } = tree;
  const firstOther = 3 * firsts[source]!;
  const endOther = 3 * ends[source]!;
  let sum = 0;
  for (let at = firsts[target]!; at < ends[target]!; at++) {
    const ownX = sorted[3 * at]!;
    const ownY = sorted[3 * at + 1]!;
    const ownZ = sorted[3 * at + 2]!;
    let pushX = 0;
    let pushY = 0;
    let pushZ = 0;
    for (let other = firstOther; other < endOther; other += 3) {
      const x = ownX - sorted[other]!;
      const y = ownY - sorted[other + 1]!;
      const z = ownZ - sorted[other + 2]!;
      const w = 1 / (1 + x * x + y * y + z * z);
      sum += w;
      pushX += w * w * x;
      pushY += w * w * y;
      pushZ += w * w * z;
    }
    const own = 3 * order[at]!;
    pushes[own]! += pushX;
    pushes[own + 1]! += pushY;
    pushes[own + 2]! += pushZ;
  }
  return sum;
}

/** Adds a node's push at the position `places[place]` to `results[result]`. */
function addPush(
  { tree, fields }: Repulsion,
  node: number,
  places: Float32Array,
  place: number,
  results: Float32Array,
  result: number,
): void {
  const field = fieldSize * node;
  const x = places[place]! - tree.balls[4 * node]!;
  const y = places[place + 1]! - tree.balls[4 * node + 1]!;
  const z = places[place + 2]! - tree.balls[4 * node + 2]!;
  results[result]! +=
    fields[field]! + fields[field + 3]! * x + fields[field + 6]! * y + fields[field + 7]! * z;
  results[result + 1]! +=
    fields[field + 1]! + fields[field + 6]! * x + fields[field + 4]! * y + fields[field + 8]! * z;
  results[result + 2]! +=
    fields[field + 2]! + fields[field + 7]! * x + fields[field + 8]! * y + fields[field + 5]! * z;
}

/** Passes a node's field down to its points, and leaves the fields empty for the next step. */
function handDown(repulsion: Repulsion, node: number, parent?: number): void {
  const { tree, fields, pushes } = repulsion;
  if (parent !== undefined) {
    addPush(repulsion, parent, tree.balls, 4 * node, fields, fieldSize * node);
    for (let slope = 3; slope < fieldSize; slope++)
      fields[fieldSize * node + slope]! += fields[fieldSize * parent + slope]!;
  }
  if (tree.secondChildren[node] === 0) {
    for (let at = tree.firsts[node]!; at < tree.ends[node]!; at++)
      addPush(repulsion, node, tree.sorted, 3 * at, pushes, 3 * tree.order[at]!);
  } else {
    handDown(repulsion, node + 1, node);
    handDown(repulsion, tree.secondChildren[node]!, node);
  }
  for (let at = fieldSize * node; at < fieldSize * (node + 1); at++) fields[at] = 0;
}

/** Adds to `pushes` for the points of one subtree. Returns the sum of w between them and all other points. */
export function repel(repulsion: Repulsion, subtree: number): number {
  const sum = meet(repulsion, subtree, 0);
  handDown(repulsion, subtree);
  return sum - (repulsion.tree.ends[subtree]! - repulsion.tree.firsts[subtree]!);
}
