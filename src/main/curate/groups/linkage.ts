// Average linkage without an N x N matrix. For unit vectors, the mean similarity between two clusters is the dot
// product of their means, so a cluster needs only its sum, and only clusters that hold neighbours need comparing.
import FlatQueue from 'flatqueue';
import { inBlocks, rowRange, type Matrix } from '../../base/matrix.ts';
import { runsOf } from '../../base/runs.ts';
import type { Neighbours } from '../../neighbours/index.ts';
import { searchWithTeam } from '../../neighbours/find.ts';
import { countOf, emptyPacked, type Rows } from '../../neighbours/packed.ts';
import { Sum } from '../../neighbours/sum.ts';
import { Team } from '../../neighbours/team.ts';

/** Two rows whose clusters become one at any threshold up to `similarity`. */
export type Merge = [first: number, second: number, similarity: number];

const stages = 4;

function rootIn(parents: Int32Array, row: number): number {
  while (parents[row] !== row) row = parents[row] = parents[parents[row]!]!;
  return row;
}

class Clusters {
  readonly merges: Merge[] = [];
  readonly #vectors: Rows;
  /** One row each, and only for clusters of two or more. */
  readonly #sums = new Map<number, Matrix>();
  readonly #sum: Sum;
  readonly #parents: Int32Array;
  readonly #sizes: Int32Array;
  /** For each root, how many merges had been made when it last grew. */
  readonly #grewAt: Int32Array;
  /** Each is two rows as one number, and a similarity that may be out of date. */
  #waiting = { links: [] as number[], similarities: [] as number[] };

  constructor(vectors: Rows) {
    const count = countOf(vectors);
    this.#vectors = vectors;
    this.#sum = Sum.of(vectors.dimensions);
    this.#parents = rowRange(0, count);
    this.#sizes = new Int32Array(count).fill(1);
    this.#grewAt = new Int32Array(count);
  }

  /** Links the clusters of two rows, if they are at least this similar. */
  link(first: number, second: number, least: number): void {
    const [a, b] = [rootIn(this.#parents, first), rootIn(this.#parents, second)];
    const similarity = a === b ? -Infinity : this.#similarity(a, b);
    if (similarity >= least) this.#wait(a * this.#sizes.length + b, similarity);
  }

  /**
   * Merges, closest first, while any linked clusters are this similar. Returns whether there were any. Links that are
   * not connected cannot affect each other, so each web of them has a queue of its own, which fits the processor's cache.
   */
  mergeDownTo(level: number): boolean {
    const before = this.merges.length;
    const { links, similarities } = this.#waiting;
    this.#waiting = { links: [], similarities: [] };
    const webs = this.#parents.slice();
    links.forEach((link, at) => {
      if (similarities[at]! < level) return this.#wait(link, similarities[at]!);
      const [a, b] = this.#endsOf(link, webs);
      webs[Math.max(a, b)] = Math.min(a, b);
    });
    const keys = new Int32Array(links.length);
    links.forEach(
      (link, at) => (keys[at] = similarities[at]! >= level ? this.#endsOf(link, webs)[0] + 1 : 0),
    );
    const queue = new FlatQueue<number>();
    for (const web of runsOf(keys)) {
      for (const at of web) queue.push(links[at]!, -similarities[at]!);
      this.#workThrough(queue, level);
    }
    return this.merges.length > before;
  }

  /** A run of video frames has no neighbours outside itself, so clusters of `k` or more look for new ones. */
  async linkLargeClusters(team: Team, k: number, floor: number): Promise<void> {
    const roots = [...this.#sums.keys()].filter((row) => this.#sizes[row]! >= k);
    const means = emptyPacked(roots.length, this.#vectors.dimensions);
    roots.forEach((root, row) => this.#startWith(root).packInto(means, row));
    const nearest = await searchWithTeam(team, means, k, () => undefined);
    nearest.indices.forEach((other, at) => {
      if (nearest.similarities[at]! >= floor)
        this.link(roots[Math.floor(at / nearest.k)]!, roots[other]!, floor);
    });
  }

  #wait(link: number, similarity: number): void {
    this.#waiting.links.push(link);
    this.#waiting.similarities.push(similarity);
  }

  #endsOf(link: number, parents: Int32Array): [number, number] {
    const first = Math.floor(link / parents.length);
    return [rootIn(parents, first), rootIn(parents, link - first * parents.length)];
  }

  #workThrough(queue: FlatQueue<number>, level: number): void {
    while (queue.length > 0) {
      const queued = -queue.peekValue()!;
      const [a, b] = this.#endsOf(queue.pop()!, this.#parents);
      if (a === b) continue;
      const [link, similarity] = [a * this.#sizes.length + b, this.#similarity(a, b)];
      if (similarity === queued) this.#merge(Math.min(a, b), Math.max(a, b), similarity);
      else if (similarity >= level) queue.push(link, -similarity);
      else this.#wait(link, similarity);
    }
  }

  /** Where a cluster's sum is. */
  #rowOf(root: number): [Rows, number] {
    return this.#sizes[root]! > 1 ? [this.#sums.get(root)!, 0] : [this.#vectors, root];
  }

  #startWith(root: number): Sum {
    return this.#sum.start().addRow(...this.#rowOf(root));
  }

  #similarity(a: number, b: number): number {
    return this.#startWith(a).dotRow(...this.#rowOf(b)) / (this.#sizes[a]! * this.#sizes[b]!);
  }

  #merge(root: number, other: number, similarity: number): void {
    // A link found late can be closer than the merges that made its ends, and must not outlast them.
    const madeAt = [root, other].map((end) => this.merges[this.#grewAt[end]! - 1]?.[2] ?? Infinity);
    this.#grewAt[root] = this.merges.push([root, other, Math.min(similarity, ...madeAt)]);
    const { values } = this.#startWith(root).addRow(...this.#rowOf(other));
    const sum = this.#sums.get(root) ??
      this.#sums.get(other) ?? { data: values.slice(), dimensions: values.length };
    sum.data.set(values);
    this.#sums.set(root, sum).delete(other);
    this.#sizes[root]! += this.#sizes[other]!;
    this.#sizes[other] = 0;
    this.#parents[other] = root;
  }
}

/** Every merge down to the similarity `floor`. The neighbours say only which rows to compare. */
export async function averageLinkage(
  vectors: Rows,
  { indices, k }: Neighbours,
  floor: number,
  team = new Team(1),
): Promise<Merge[]> {
  if (k === 0) return [];
  const clusters = new Clusters(vectors);
  let row = 0;
  for (const others of inBlocks(indices, k)) {
    for (const other of others)
      if (other > row || !indices.subarray(other * k, (other + 1) * k).includes(row))
        clusters.link(row, other, floor);
    row++;
  }
  for (let stage = 1; stage <= stages; stage++) {
    const level = 1 - ((1 - floor) * stage) / stages;
    clusters.mergeDownTo(level);
    do await clusters.linkLargeClusters(team, k, floor);
    while (clusters.mergeDownTo(level));
  }
  return clusters.merges;
}

/** For each of `count` rows, the lowest row in its cluster at this threshold. */
export function cutAt(merges: Merge[], count: number, threshold: number): Int32Array {
  const parents = rowRange(0, count);
  for (const [first, second, similarity] of merges) {
    const [a, b] = [rootIn(parents, first), rootIn(parents, second)];
    if (similarity >= threshold) parents[Math.max(a, b)] = Math.min(a, b);
  }
  return parents.map((_, row) => rootIn(parents, row));
}
