import pickleparser from 'pickleparser';

export interface Weights {
  data: Float32Array;
  shape: number[];
}

/** Where a tensor's values lie in one of the file's blocks of floats. */
interface View {
  block: string;
  offset: number;
  shape: number[];
  strides: number[];
}

const signatureBytes = 15;

/** The values with their axes in reverse order, which turns PyTorch's layout into TensorFlow's. */
function reversed({ offset, shape, strides }: View, floats: Float32Array): Weights {
  const data = new Float32Array(shape.reduce((count, size) => count * size)).map((_, index) => {
    let at = offset;
    for (const [axis, size] of shape.entries()) {
      at += (index % size) * strides[axis]!;
      index = Math.floor(index / size);
    }
    return floats[at]!;
  });
  return { data, shape: shape.toReversed() };
}

/** Reads float weights in PyTorch's format from before 1.6: a signature, four pickles, then each block after its length. */
export function readTorchFile(file: Buffer): Map<string, Weights> {
  const view = ([, , block]: string[], offset: number, shape: number[], strides: number[]) => ({
    block,
    offset,
    shape,
    strides,
  });
  const parser = new pickleparser.Parser({
    nameResolver: { resolve: (_, name) => (name === 'OrderedDict' ? () => new Map() : view) },
    persistentResolver: { resolve: (id) => id },
    unpicklingTypeOfDictionary: 'Map',
  });
  const reader = new pickleparser.BufferReader(file.subarray(signatureBytes));
  const pickles = Array.from({ length: 4 }, () => parser.read(reader));
  const [views, names] = pickles.slice(2) as [Map<string, View>, string[]];
  const blocks = new Map(
    names.map((name) => [name, new Float32Array(Uint8Array.from(reader.bytes(4 * reader.uint64())).buffer)]),
  );
  const tensors = [...views].filter(([name]) => name !== '_metadata');
  return new Map(tensors.map(([name, tensor]) => [name, reversed(tensor, blocks.get(tensor.block)!)]));
}
