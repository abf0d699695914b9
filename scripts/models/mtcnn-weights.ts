import { readTorchFile, type Weights } from './torch-file.ts';

const networks = ['pnet', 'rnet', 'onet'] as const;

/** Reads facenet-pytorch's three files, and gives each part the name that it has in TensorFlow. */
export async function readTorchWeights(
  fileOf: (network: (typeof networks)[number]) => Buffer | Promise<Buffer>,
): Promise<Map<string, Weights>> {
  const weights = new Map<string, Weights>();
  for (const network of networks) {
    for (const [part, values] of readTorchFile(await fileOf(network))) {
      const name = part
        .replace(/(prelu\d)\.weight/, '$1_alpha')
        .replace(/dense\d_/, 'fc2_')
        .replace(/dense\d/, 'fc1')
        .replace('.weight', '/weights')
        .replace('.bias', '/bias');
      weights.set(`${network}/${name}`, values);
    }
  }
  return weights;
}

/** Reads a TensorFlow.js weights file: raw float32, in the order of its manifest. */
export function readTensorFlowWeights(manifest: Buffer, shard: Buffer): Map<string, Weights> {
  const [group] = JSON.parse(manifest.toString()) as [{ weights: { name: string; shape: number[] }[] }];
  const floats = new Float32Array(Uint8Array.from(shard).buffer);
  let end = 0;
  return new Map(
    group.weights.map(({ name, shape }) => {
      const start = end;
      end += shape.reduce((count, size) => count * size);
      return [name, { data: floats.subarray(start, end), shape }];
    }),
  );
}

/** A convolution in ONNX's order: `kernel` is [outputs, inputs, side, side]. */
export interface Layer {
  kernel: Float32Array;
  bias: Float32Array;
  inputs: number;
  side: number;
}

/** Rounds a number of channels up to ONNX Runtime's block; other counts fall off its fast path. */
export const inBlocks = (channels: number): number =>
  channels <= 3 ? channels : Math.ceil(channels / 16) * 16;

export function padded(values: Float32Array, length: number): Float32Array {
  return Float32Array.from({ length }, (_, index) => values[index] ?? 0);
}

/**
 * From TensorFlow's [x, y, in, out], with unused inputs added up to a whole block. The networks were trained on
 * pictures with x and y swapped; swapping the kernels here spares swapping every picture. A dense layer is the
 * convolution that covers all of its input, `denseSide` pixels square.
 */
export function toLayer({ data, shape }: Weights, bias: Float32Array, denseSide: number): Layer {
  const side = shape.length === 4 ? shape[0]! : denseSide;
  const given = data.length / side ** 2 / bias.length;
  const inputs = inBlocks(given);
  const kernel = new Float32Array(bias.length * inputs * side ** 2).map((_, index) => {
    const x = index % side;
    const y = Math.floor(index / side) % side;
    const input = Math.floor(index / side ** 2) % inputs;
    const output = Math.floor(index / side ** 2 / inputs);
    return input < given ? data[((x * side + y) * given + input) * bias.length + output]! : 0;
  });
  return { kernel, bias, inputs, side };
}

/** The same layer with silent outputs added up to a whole block. */
export function withWholeBlocks({ kernel, bias, inputs, side }: Layer): Layer {
  const outputs = inBlocks(bias.length);
  return { kernel: padded(kernel, outputs * inputs * side ** 2), bias: padded(bias, outputs), inputs, side };
}

/** One layer for all heads. A softmax over "no face" and "face" is the sigmoid of their difference, so those become one. */
export function joinHeads([classes, ...others]: Layer[]): Layer {
  const join = (part: 'kernel' | 'bias') => {
    const both = classes![part];
    const difference = both.subarray(both.length / 2).map((face, index) => face - both[index]!);
    return Float32Array.from(
      [difference, ...others.map((head) => head[part])].flatMap((values) => [...values]),
    );
  };
  return { ...classes!, kernel: join('kernel'), bias: join('bias') };
}
