// Average linkage without an N x N matrix. For unit vectors, the mean similarity between two clusters is the dot
// product of their means, so a cluster needs only its sum, and only clusters that hold neighbours need comparing.
import FlatQueue from 'flatqueue';
import { DisjointSets } from '../../base/disjoint-sets.ts';
import { addTo, dot, rowCount, rowOf, stack, type Matrix } from '../../base/matrix.ts';
import { nearestNeighbours, type Neighbours } from '../../neighbours/index.ts';

/** Two rows whose clusters become one at any threshold up to `similarity`. */
export type Merge = [first: number, second: number, similarity: number];

interface Link {
  first: number;
  second: number;
  /** How many merges had been made when its place in the queue was worked out. */
  scoredAt: number;
}

const stages = 4;

class Clusters {
  readonly merges: Merge[] = [];
  readonly #sums: Matrix;
  readonly #sets = new DisjointSets<number>();
  readonly #sizes: Int32Array;
  /** For each root, how many merges had been made when it last grew. */
  readonly #grewAt: Int32Array;
  readonly #links = new FlatQueue<Link>();

  constructor(vectors: Matrix) {
    const count = rowCount(vectors);
    this.#sums = vectors;
    this.#sizes = new Int32Array(count).fill(1);
    this.#grewAt = new Int32Array(count);
  }

  link(first: number, second: number, similarity: number): void {
    this.#links.push({ first, second, scoredAt: this.merges.length }, -similarity);
  }

  /** Merges, closest first, while any linked clusters are this similar. Returns whether there were any. */
  mergeDownTo(level: number): boolean {
    const before = this.merges.length;
    while (-(this.#links.peekValue() ?? Infinity) >= level) {
      const similarity = -this.#links.peekValue()!;
      const { first, second, scoredAt } = this.#links.pop()!;
      const [a, b] = [this.#sets.rootOf(first), this.#sets.rootOf(second)];
      if (a === b) continue;
      const isStale = Math.max(this.#grewAt[a]!, this.#grewAt[b]!) > scoredAt;
      if (isStale) this.link(a, b, this.#similarity(a, b));
      else this.#merge(Math.min(a, b), Math.max(a, b), similarity);
    }
    return this.merges.length > before;
  }

  /** A run of video frames has no neighbours outside itself, so clusters of `k` or more look for new ones. */
  async linkLargeClusters(k: number): Promise<void> {
    const roots = [...this.#sizes.keys()].filter((row) => this.#sizes[row]! >= k);
    const means = roots.map((root) => rowOf(this.#sums, root).map((sum) => sum / this.#sizes[root]!));
    const nearest = await nearestNeighbours(stack(means), k);
    nearest.indices.forEach((other, at) =>
      this.link(roots[Math.floor(at / nearest.k)]!, roots[other]!, nearest.similarities[at]!),
    );
  }

  #similarity(a: number, b: number): number {
    return dot(rowOf(this.#sums, a), rowOf(this.#sums, b)) / (this.#sizes[a]! * this.#sizes[b]!);
  }

  #merge(root: number, other: number, similarity: number): void {
    // A link found late can be closer than the merges that made its ends, and must not outlast them.
    const madeAt = [root, other].map((end) => this.merges[this.#grewAt[end]! - 1]?.[2] ?? Infinity);
    this.#grewAt[root] = this.merges.push([root, other, Math.min(similarity, ...madeAt)]);
    addTo(rowOf(this.#sums, root), rowOf(this.#sums, other));
    this.#sizes[root]! += this.#sizes[other]!;
    this.#sizes[other] = 0;
    this.#sets.join([root, other]);
  }
}

/** Every merge down to the similarity `floor`. The vectors are used up as working space. */
export async function averageLinkage(
  vectors: Matrix,
  neighbours: Neighbours,
  floor: number,
): Promise<Merge[]> {
  const { indices, similarities, k } = neighbours;
  if (k === 0) return [];
  const clusters = new Clusters(vectors);
  indices.forEach((other, at) => {
    if (similarities[at]! >= floor) clusters.link(Math.floor(at / k), other, similarities[at]!);
  });
  for (let stage = 1; stage <= stages; stage++) {
    const level = 1 - ((1 - floor) * stage) / stages;
    clusters.mergeDownTo(level);
    do await clusters.linkLargeClusters(k);
    while (clusters.mergeDownTo(level));
  }
  return clusters.merges;
}

/** For each of `count` rows, the lowest row in its cluster at this threshold. */
export function cutAt(merges: Merge[], count: number, threshold: number): Int32Array {
  const sets = new DisjointSets<number>();
  for (const [first, second, similarity] of merges) if (similarity >= threshold) sets.join([first, second]);
  return new Int32Array(count).map((_, row) => sets.rootOf(row));
}
