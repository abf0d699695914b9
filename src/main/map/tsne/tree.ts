import { sharedFloats, sharedIntegers } from '../../neighbours/shared-memory.ts';

/**
 * A binary tree of balls over the points. Nodes are numbered depth first, so a node's first child is the next
 * node. Positions always have three coordinates; a flat map keeps the third at zero.
 */
export interface Tree {
  /** The points in the order of the leaves, and their positions in that order. */
  order: Int32Array;
  sorted: Float32Array;
  /** Each node's stretch of `order`. */
  firsts: Int32Array;
  ends: Int32Array;
  /** Zero for a leaf. */
  secondChildren: Int32Array;
  /** For each node, its centre of mass and then its radius. */
  balls: Float32Array;
}

const leafPoints = 6;

export function emptyTree(count: number): Tree {
  const order = sharedIntegers(count);
  for (let point = 0; point < count; point++) order[point] = point;
  const mostNodes = 2 * count;
  return {
    order,
    sorted: sharedFloats(3 * count),
    firsts: sharedIntegers(mostNodes),
    ends: sharedIntegers(mostNodes),
    secondChildren: sharedIntegers(mostNodes),
    balls: sharedFloats(4 * mostNodes),
  };
}

/** Cuts a stretch across the middle of its longest side, and returns where the second half begins. */
function split(order: Int32Array, positions: Float32Array, first: number, end: number): number {
  let [axis, longest, middle] = [0, -1, 0];
  for (let side = 0; side < 3; side++) {
    let lowest = Infinity;
    let highest = -Infinity;
    for (let at = first; at < end; at++) {
      const value = positions[3 * order[at]! + side]!;
      if (value < lowest) lowest = value;
      if (value > highest) highest = value;
    }
    if (highest - lowest > longest)
      [axis, longest, middle] = [side, highest - lowest, (lowest + highest) / 2];
  }
  let cut = first;
  for (let at = first; at < end; at++) {
    const point = order[at]!;
    if (positions[3 * point + axis]! >= middle) continue;
    order[at] = order[cut]!;
    order[cut++] = point;
  }
  // Points on one spot can be cut anywhere.
  return cut === first || cut === end ? (first + end) >> 1 : cut;
}

/** Chooses the tree's shape and returns the number of nodes. A shape stays useful for a few steps. */
export function grow({ order, firsts, ends, secondChildren }: Tree, positions: Float32Array): number {
  let nodes = 0;
  const add = (first: number, end: number): number => {
    const node = nodes++;
    firsts[node] = first;
    ends[node] = end;
    secondChildren[node] = 0;
    if (end - first > leafPoints) {
      const cut = split(order, positions, first, end);
      add(first, cut);
      secondChildren[node] = add(cut, end);
    }
    return node;
  };
  add(0, order.length);
  return nodes;
}

/** The largest subtrees that hold at most `size` points each. */
export function subtrees(tree: Tree, size: number, node = 0): number[] {
  if (tree.ends[node]! - tree.firsts[node]! <= size) return [node];
  return [...subtrees(tree, size, node + 1), ...subtrees(tree, size, tree.secondChildren[node]!)];
}

/** Moves the balls to where the points are now. */
export function refit(tree: Tree, nodes: number, positions: Float32Array): void {
  const { order, sorted } = tree;
  for (let at = 0; at < order.length; at++) {
    for (let side = 0; side < 3; side++) sorted[3 * at + side] = positions[3 * order[at]! + side]!;
  }
  for (let node = nodes - 1; node >= 0; node--) {
    if (tree.secondChildren[node] === 0) fitLeaf(tree, node);
    else fitBranch(tree, node);
  }
}

// A radius is the root mean square distance from the centre: the error of treating a ball as a point grows with that.

function fitLeaf({ sorted, firsts, ends, balls }: Tree, node: number): void {
  const size = ends[node]! - firsts[node]!;
  let variance = 0;
  for (let side = 0; side < 3; side++) {
    let sum = 0;
    let squares = 0;
    for (let at = firsts[node]!; at < ends[node]!; at++) {
      const value = sorted[3 * at + side]!;
      sum += value;
      squares += value * value;
    }
    balls[4 * node + side] = sum / size;
    variance += squares / size - (sum / size) ** 2;
  }
  balls[4 * node + 3] = Math.sqrt(Math.max(0, variance));
}

function fitBranch({ firsts, ends, secondChildren, balls }: Tree, node: number): void {
  const one = 4 * (node + 1);
  const other = 4 * secondChildren[node]!;
  const share = (ends[node + 1]! - firsts[node]!) / (ends[node]! - firsts[node]!);
  let variance = share * balls[one + 3]! ** 2 + (1 - share) * balls[other + 3]! ** 2;
  for (let side = 0; side < 3; side++) {
    const gap = balls[one + side]! - balls[other + side]!;
    balls[4 * node + side] = balls[other + side]! + share * gap;
    variance += share * (1 - share) * gap * gap;
  }
  balls[4 * node + 3] = Math.sqrt(variance);
}
