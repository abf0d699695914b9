import pickleparser from 'pickleparser';
import { isExpected, reasonOf, UserError } from '../../base/errors.ts';

// A pickle is a program. Here it can call nothing but the few builders below, which only hold on to their data.

const readers: Record<string, (view: DataView, at: number, littleEndian: boolean) => number> = {
  f2: (view, at, littleEndian) => halfFloat(view.getUint16(at, littleEndian)),
  f4: (view, at, littleEndian) => view.getFloat32(at, littleEndian),
  f8: (view, at, littleEndian) => view.getFloat64(at, littleEndian),
};

function halfFloat(bits: number): number {
  const [sign, exponent, fraction] = [bits & 0x8000 ? -1 : 1, (bits >> 10) & 31, bits & 1023];
  if (exponent === 31) return NaN;
  return sign * (exponent === 0 ? fraction : (1024 + fraction) * 2 ** (exponent - 1)) * 2 ** -24;
}

/** Python 2 writes an array's bytes as a string, which can be longer than a JavaScript string may be. */
class ByteReader extends pickleparser.BufferReader {
  override skip(offset: number): void {
    if (offset < 0) throw new Error('a length is negative');
    super.skip(offset);
  }

  override string(size: number, encoding: 'ascii' | 'utf-8'): string {
    if (encoding === 'utf-8') return super.string(size, encoding);
    const bytes = this.bytes(size) as Buffer;
    return size > 4096 ? (bytes as unknown as string) : bytes.toString('latin1');
  }
}

function bytesOf(value: unknown): Uint8Array {
  if (typeof value === 'string') return Buffer.from(value, 'latin1');
  if (value instanceof Uint8Array) return value;
  throw new UserError('it holds an array of objects, not of numbers');
}

class DataType {
  readonly code: string;
  littleEndian = true;

  constructor(code: unknown) {
    this.code = String(code);
  }

  __setstate__([, order]: unknown[]): void {
    this.littleEndian = order !== '>';
  }
}

/** A NumPy array of floats. */
export class NumberArray {
  shape: number[] = [];
  #at: (index: number) => number = () => NaN;
  #columnMajor = false;

  __setstate__([, shape, type, columnMajor, data]: unknown[]): void {
    if (!(type instanceof DataType) || !Array.isArray(shape)) throw new Error('an array is malformed');
    if (!Object.hasOwn(readers, type.code))
      throw new UserError(`it holds an array of type "${type.code.slice(0, 20)}"; only floats are read`);
    const [bytes, size] = [bytesOf(data), Number(type.code[1])];
    const isWhole = shape.length <= 3 && shape.every((length) => Number.isInteger(length) && length >= 0);
    if (
      !isWhole ||
      shape.reduce((product: number, length: number) => product * length, size) !== bytes.length
    )
      throw new Error('the data of an array does not fit its shape');
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.shape = shape as number[];
    this.#columnMajor = columnMajor === true;
    this.#at = (index) => readers[type.code]!(view, index * size, type.littleEndian);
  }

  /** All the values under one index of the first axis, the last axis running fastest. */
  row(index: number): Float32Array {
    const [rows = 0, columns = 1, depth = 1] = this.shape;
    return Float32Array.from({ length: columns * depth }, (_, at) =>
      this.#at(
        this.#columnMajor
          ? index + rows * (Math.floor(at / depth) + columns * (at % depth))
          : index * columns * depth + at,
      ),
    );
  }
}

function arrayFromBuffer(data: unknown, type: unknown, shape: unknown, order: unknown): NumberArray {
  const array = new NumberArray();
  array.__setstate__([1, shape, type, order === 'F', data]);
  return array;
}

function builderFor(module: string, name: string): (...values: unknown[]) => unknown {
  const path = `${module}.${name}`.replace(/^numpy\._?core\.\w+/, 'numpy');
  if (path === 'numpy._reconstruct' || path === 'numpy.ndarray') return () => new NumberArray();
  if (path === 'numpy._frombuffer')
    return (...values) => arrayFromBuffer(values[0], values[1], values[2], values[3]);
  if (path === 'numpy.dtype') return (code) => new DataType(code);
  if (path === '_codecs.encode') return (text) => bytesOf(text);
  throw new UserError(
    `it asks to run ${path.slice(0, 80)}; only lists and NumPy arrays are read, and nothing was run`,
  );
}

/** A pickle's dicts as Maps, its lists and tuples as arrays, and its arrays of floats as `NumberArray`s. */
export function unpickle(bytes: Buffer): unknown {
  const parser = new pickleparser.Parser({
    nameResolver: { resolve: builderFor },
    unpicklingTypeOfDictionary: 'Map',
  });
  try {
    return parser.read(new ByteReader(bytes));
  } catch (error) {
    if (isExpected(error)) throw error;
    const detail = error instanceof TypeError ? '' : ` (${reasonOf(error).replace(/\.$/, '')})`;
    throw new UserError(`it is not a pickle of protocol 2 or later, or it is damaged${detail}`);
  }
}
