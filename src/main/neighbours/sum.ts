import { rowOf, type Matrix } from '../base/matrix.ts';
import { loopsIn, type Loops } from '../vision/pixels/scratch.ts';
import { countOf, emptyPacked, isPacked, type Packed, type Rows } from './packed.ts';

/** A vector that rows are added to and compared with, in SIMD: several times faster than JavaScript. */
export class Sum {
  static readonly #byDimensions = new Map<number, Sum>();

  readonly values: Float32Array;
  readonly #other: Float32Array;
  readonly #bytes: Int8Array;
  /** The loops go on to here, over zeros. */
  readonly #count: number;
  readonly #loops: Loops<'unpack' | 'add' | 'dot' | 'pack'>;

  /** A thread has one of each length, so its values must not be needed after an `await`. */
  static of(dimensions: number): Sum {
    if (!Sum.#byDimensions.has(dimensions)) Sum.#byDimensions.set(dimensions, new Sum(dimensions));
    return Sum.#byDimensions.get(dimensions)!;
  }

  private constructor(dimensions: number) {
    const count = (this.#count = Math.max(8, Math.ceil(dimensions / 8) * 8));
    const memory = new WebAssembly.Memory({ initial: Math.ceil((count * 9) / 2 ** 16) });
    this.values = new Float32Array(memory.buffer, 0, dimensions);
    this.#other = new Float32Array(memory.buffer, count * 4, dimensions);
    this.#bytes = new Int8Array(memory.buffer, count * 8, dimensions);
    this.#loops = loopsIn(new URL('sum.wat', import.meta.url), memory)();
  }

  get length(): number {
    return Math.sqrt(this.#loops.dot(0, 0, this.#count));
  }

  /** Without a vector, it starts from zero. */
  start(vector?: Float32Array): this {
    if (vector) this.values.set(vector);
    else this.values.fill(0);
    return this;
  }

  addRow(base: Rows, row: number, weight = 1): this {
    this.#loops.add(this.#load(base, row), weight, this.#count, 0);
    return this;
  }

  dotRow(base: Rows, row: number): number {
    return this.#loops.dot(this.#load(base, row), 0, this.#count);
  }

  dot(vector: Float32Array): number {
    this.#other.set(vector);
    return this.#loops.dot(this.#other.byteOffset, 0, this.#count);
  }

  scale(factor: number): this {
    this.#loops.add(0, factor - 1, this.#count, 0);
    return this;
  }

  /** Keeps the direction, whatever the length. */
  packInto({ data, scales, dimensions }: Packed, row: number): void {
    const squares = this.#loops.pack(0, this.#count, this.#bytes.byteOffset);
    data.set(this.#bytes, row * dimensions);
    scales[row] = squares > 0 ? 1 / Math.sqrt(squares) : 0;
  }

  /** Gives the address of the row's floats. */
  #load(base: Rows, row: number): number {
    if (isPacked(base)) {
      this.#bytes.set(base.data.subarray(row * base.dimensions, (row + 1) * base.dimensions));
      this.#loops.unpack(this.#bytes.byteOffset, base.scales[row]!, this.#count, this.#other.byteOffset);
    } else this.#other.set(rowOf(base, row));
    return this.#other.byteOffset;
  }
}

export function pack(vectors: Matrix): Packed {
  const [packed, sum] = [emptyPacked(countOf(vectors), vectors.dimensions), Sum.of(vectors.dimensions)];
  for (let row = 0; row < packed.scales.length; row++) sum.start(rowOf(vectors, row)).packInto(packed, row);
  return packed;
}
