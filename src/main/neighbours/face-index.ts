// Faces' vectors, centred and packed, with each one's nearest neighbours. It takes in changes without a new search.
import { inBlocks, rowOf, rowRange, type Matrix } from '../base/matrix.ts';
import type { ReportProgress } from '../jobs/task.ts';
import type { VectorScale } from '../vision/types.ts';
import { centreOf } from './centre.ts';
import { mostRowsSearchedExactly, searchWithTeam } from './find.ts';
import { emptyPacked, rowPicker, type Packed } from './packed.ts';
import { roughSimilarities } from './rough-similarities.ts';
import { sharedFloats, sharedIntegers } from './shared-memory.ts';
import { similarities } from './similarities.ts';
import { Sum } from './sum.ts';
import type { Team } from './team.ts';

export const neighboursEach = 16;

/** What is worked out once, when an index is built, and holds for the faces that come later. */
export interface Bearings {
  /** What different people have in common, such as an artist's style. It is taken from every vector. */
  centre: number[];
  /** The similarity that this took away: `s` became about `(s - common) / (1 - common)`. */
  common: number;
  /** The embedder's match threshold, after centring. */
  match: number;
  /** From a face to its nearest neighbour, copies aside. */
  usualDistance: number;
}

export class FaceIndex {
  /** The rows in use. A face that changes gets a new row, and the row after the last is for `probe`. */
  count = 0;
  bearings: Bearings = { centre: [], common: 0, match: 0, usualDistance: 1 };
  /** Zero where the face has gone. */
  readonly ids: Int32Array;
  readonly vectors: Packed;
  /** Of each row after centring, before it was made 1 again. */
  readonly lengths: Float32Array;
  /** From `row * neighboursEach`, nearest first. A row with too few has -1 for the rest. */
  readonly neighbours: Int32Array;
  readonly similarities: Float32Array;
  #rows = new Int32Array(0);

  constructor(capacity: number, dimensions: number) {
    this.ids = new Int32Array(capacity + 1);
    this.vectors = emptyPacked(capacity + 1, dimensions);
    this.lengths = new Float32Array(capacity + 1);
    this.neighbours = sharedIntegers((capacity + 1) * neighboursEach).fill(-1);
    this.similarities = sharedFloats(this.neighbours.length).fill(-1);
  }

  get room(): number {
    return this.ids.length - 1 - this.count;
  }

  get usedVectors(): Packed {
    const { data, scales, dimensions } = this.vectors;
    return {
      data: data.subarray(0, this.count * dimensions),
      scales: scales.subarray(0, this.count),
      dimensions,
    };
  }

  /** -1 for a face that it lacks. */
  rowOf(id: number): number {
    if (this.#rows.length === 0) {
      this.#rows = new Int32Array(this.ids.reduce((a, b) => Math.max(a, b)) + 1).fill(-1);
      this.ids.forEach((id, row) => id && (this.#rows[id] = row));
    }
    return this.#rows[id] ?? -1;
  }

  /** Takes in vectors as they are. `build` or `update` must follow. */
  append(ids: number[], vectors: Matrix): void {
    for (const [at, id] of ids.entries()) {
      Sum.of(vectors.dimensions).start(rowOf(vectors, at)).packInto(this.vectors, this.count);
      this.ids[this.count++] = id;
    }
    this.#rows = new Int32Array(0);
  }

  /** Centres every row, and searches for its neighbours. */
  async build(team: Team, scale: VectorScale, report: ReportProgress): Promise<void> {
    const { centre, common } = await centreOf(this.usedVectors, scale);
    const match = (scale.matchSimilarity - common) / (1 - common);
    this.bearings = { centre: [...centre], common, match, usualDistance: 1 };
    this.#centre(0, this.count);
    const { indices, similarities, k } = await searchWithTeam(team, this.usedVectors, neighboursEach, report);
    indices.forEach((other, at) => {
      const place = Math.floor(at / k) * neighboursEach + (at % k);
      this.neighbours[place] = other;
      this.similarities[place] = similarities[at]!;
    });
    // A copy at no distance says nothing of how far a person's other pictures are.
    const distances = new Float32Array(this.count).map((_, row) => 1 - this.nearestTo(row));
    const apart = distances.filter((distance) => distance > 0.02).sort();
    // A handful of faces may hold no two of one person.
    this.bearings.usualDistance = Math.min(apart[apart.length >> 1] ?? 0.02, 1 - match);
  }

  /** Drops some faces and adds others. Returns the rows that came, went, or have other neighbours now. */
  async update(goneIds: number[], ids: number[], vectors: Matrix): Promise<Set<number>> {
    const touched = new Set(goneIds.map((id) => this.rowOf(id)).filter((row) => row >= 0));
    for (const row of touched) {
      this.ids[row] = 0;
      // It may have been removed for good, and must not reach the cache again.
      Sum.of(this.vectors.dimensions).start().packInto(this.vectors, row);
    }
    const first = this.count;
    this.append(ids, vectors);
    this.#centre(first, this.count);
    const searching = new Set(rowRange(first, this.count));
    for (let at = 0; touched.size > 0 && at < first * neighboursEach; at++) {
      const [row, other] = [Math.floor(at / neighboursEach), this.neighbours[at]!];
      if (other >= 0 && !this.ids[other] && this.ids[row]) searching.add(row);
    }
    for (const row of searching) this.#forgetNeighbours(row);

    const multiply = this.count > mostRowsSearchedExactly ? roughSimilarities : similarities;
    const [pickAsking, pickOthers] = [rowPicker(this.vectors, 512), rowPicker(this.vectors, 1024)];
    const live = rowRange(0, this.count).filter((row) => this.ids[row]);
    for (const rows of inBlocks(Int32Array.from(searching), 512)) {
      const asking = pickAsking(rows) as Packed;
      for (const others of inBlocks(live, 1024)) {
        const block = await multiply(asking, pickOthers(others) as Packed);
        // A row that is searching meets the new ones in its own turn.
        const worst = Float32Array.from(others, (other) => (searching.has(other) ? 2 : this.#worstOf(other)));
        for (const [at, row] of rows.entries()) {
          for (let column = 0, least = this.#worstOf(row); column < others.length; column++) {
            const similarity = block[at * others.length + column]!;
            if (similarity > least && others[column] !== row)
              least = this.#offer(row, others[column]!, similarity);
            if (similarity <= worst[column]! || row < first) continue;
            worst[column] = this.#offer(others[column]!, row, similarity);
            touched.add(others[column]!);
          }
        }
      }
    }
    return touched.union(searching);
  }

  /** Puts a vector in the spare row and finds its neighbours. No face takes it for a neighbour. */
  probe(vector: Float32Array): number {
    const row = this.count;
    const sum = Sum.of(vector.length);
    sum.start(vector).packInto(this.vectors, row);
    this.#centre(row, row + 1);
    this.#forgetNeighbours(row);
    sum.start().addRow(this.vectors, row);
    for (let other = 0; other < row; other++) {
      const similarity = this.ids[other] ? sum.dotRow(this.vectors, other) : -1;
      if (similarity > this.#worstOf(row)) this.#offer(row, other, similarity);
    }
    return row;
  }

  /** The ids of the faces that had the greatest dot product with a vector before they were centred. */
  mostSimilar(target: Float32Array, count: number, skipped: Set<number>): number[] {
    const sum = Sum.of(target.length).start(target);
    const products = this.lengths
      .subarray(0, this.count)
      .map((length, row) =>
        this.ids[row] && !skipped.has(this.ids[row]) ? length * sum.dotRow(this.vectors, row) : -9,
      );
    const least = Math.max(-8, products.toSorted().at(-count) ?? -8);
    return [...this.ids.filter((_, row) => products[row]! >= least)];
  }

  nearestTo(row: number): number {
    return this.similarities[row * neighboursEach]!;
  }

  /**
   * Of the neighbour at this place in the lists: 1 if it is as near as the nearest of both faces usually is, falling
   * to 0. The last neighbours of a person with few pictures are other people, and must not count as the first do.
   */
  closeness(at: number): number {
    const reachOf = (row: number) => Math.max(this.bearings.usualDistance, 1 - this.nearestTo(row));
    const reach = Math.sqrt(reachOf(Math.floor(at / neighboursEach)) * reachOf(this.neighbours[at]!));
    return Math.exp(-2 * Math.max(0, (1 - this.similarities[at]!) / reach - 1));
  }

  /** Adds a row and its nearest neighbours in `vectors`, the nearer the more. */
  addSmoothed(sum: Sum, row: number, vectors = this.vectors): Sum {
    sum.addRow(vectors, row);
    for (let at = row * neighboursEach; at < row * neighboursEach + 6 && this.neighbours[at]! >= 0; at++)
      sum.addRow(
        vectors,
        this.neighbours[at]!,
        Math.max(0, this.similarities[at]!) ** 3 * this.closeness(at),
      );
    return sum;
  }

  /** A face's close neighbours, nearest first, with their similarity before centring. */
  closeFaces(id: number): { id: number; similarity: number }[] {
    const row = this.rowOf(id);
    const close = [];
    for (let at = row * neighboursEach; row >= 0 && at < (row + 1) * neighboursEach; at++) {
      const other = this.neighbours[at]!;
      if (other < 0 || this.closeness(at) <= 0.5) continue;
      // Centring moves both by the same amount, and so keeps the distance between them.
      const [a, b] = [this.lengths[row]!, this.lengths[other]!];
      close.push({
        id: this.ids[other]!,
        similarity: 1 - (a * a + b * b) / 2 + a * b * this.similarities[at]!,
      });
    }
    return close;
  }

  #centre(from: number, to: number): void {
    const away = Float32Array.from(this.bearings.centre, (value) => -value);
    for (let row = from; row < to; row++) {
      const sum = Sum.of(away.length).start(away).addRow(this.vectors, row);
      this.lengths[row] = sum.length;
      sum.packInto(this.vectors, row);
    }
  }

  #worstOf(row: number): number {
    return this.similarities[(row + 1) * neighboursEach - 1]!;
  }

  #forgetNeighbours(row: number): void {
    for (const list of [this.neighbours, this.similarities])
      list.fill(-1, row * neighboursEach, (row + 1) * neighboursEach);
  }

  /** Returns the similarity that the next one must beat. */
  #offer(row: number, other: number, similarity: number): number {
    let at = (row + 1) * neighboursEach - 1;
    for (; at > row * neighboursEach && this.similarities[at - 1]! < similarity; at--) {
      this.similarities[at] = this.similarities[at - 1]!;
      this.neighbours[at] = this.neighbours[at - 1]!;
    }
    this.similarities[at] = similarity;
    this.neighbours[at] = other;
    return this.#worstOf(row);
  }
}
