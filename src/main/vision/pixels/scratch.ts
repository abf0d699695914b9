import { readFileSync } from 'node:fs';
import compile from 'watr/compile';
import type { Box } from '../../../shared/geometry.ts';
import type { Raster } from '../types.ts';

const pageLength = 65_536;
/** After every block, for the loops that run past its end. */
const slack = 64;

const memory = new WebAssembly.Memory({ initial: 1 });
let bytes = new Uint8Array(memory.buffer);

export type Loops<Name extends string> = Record<Name, (...parameters: number[]) => number>;

/**
 * Gives a function that compiles a `.wat` file when it is first called. The file imports "scratch" "memory", and its
 * functions work on the addresses that a `Scratch` gives, unless they get a memory of their own.
 */
export function loopsIn<Name extends string>(file: URL, ownMemory = memory): () => Loops<Name> {
  function compileLoops(): Loops<Name> {
    const binary = compile(readFileSync(file, 'utf8')) as Uint8Array<ArrayBuffer>;
    const imports = { scratch: { memory: ownMemory } };
    return new WebAssembly.Instance(new WebAssembly.Module(binary), imports).exports as Loops<Name>;
  }
  let loops: Loops<Name> | undefined;
  return () => (loops ??= compileLoops());
}

/** Lays out one operation's data in the SIMD loops' memory. Each new one starts over, so none may outlive an `await`. */
export class Scratch {
  #end = 0;

  /** Gives the address of `length` free bytes. */
  reserve(length: number): number {
    const address = this.#end;
    this.#end += Math.ceil(length / slack + 1) * slack;
    if (this.#end > bytes.length) {
      memory.grow(Math.ceil((this.#end - bytes.length) / pageLength));
      bytes = new Uint8Array(memory.buffer);
    }
    return address;
  }

  put(values: ArrayBufferView): number {
    const address = this.reserve(values.byteLength);
    this.write(address, values);
    return address;
  }

  write(address: number, { buffer, byteOffset, byteLength }: ArrayBufferView): void {
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), address);
  }

  /** An array in this memory. Ask for it last: it is lost if the memory grows. */
  zeros(length: number): Int32Array {
    const address = this.reserve(length * 4);
    return new Int32Array(memory.buffer, address, length).fill(0);
  }

  /** Copies a box of whole pixels to `address`, row after row. */
  copyIn({ data, width }: Raster, box: Box, address: number): void {
    const [rows, length] = box.width === width ? [1, width * box.height * 3] : [box.height, box.width * 3];
    for (let row = 0; row < rows; row++) {
      const from = ((box.y + row) * width + box.x) * 3;
      bytes.set(data.subarray(from, from + length), address + row * length);
    }
  }

  copyOut(address: number, to: Uint8Array): void {
    to.set(bytes.subarray(address, address + to.length));
  }
}
