import { constant, node, value, writeGraph } from '../../src/main/vision/onnx/graph.ts';
import { byteInput } from './byte-input.ts';
import { faceMinusBackground, toOnnxKernel, type Weights } from './mtcnn-weights.ts';

interface Network {
  side: number | null;
  /** Each layer with the side of the max-pool after it, or 0. */
  layers: [name: string, pool: number][];
  head: string;
  outputs: string[];
}

const networks: Record<string, Network> = {
  pnet: {
    side: null,
    layers: [
      ['conv1', 2],
      ['conv2', 0],
      ['conv3', 0],
    ],
    head: 'conv4',
    outputs: ['scores', 'shifts'],
  },
  rnet: {
    side: 24,
    layers: [
      ['conv1', 3],
      ['conv2', 3],
      ['conv3', 0],
      ['fc1', 0],
    ],
    head: 'fc2',
    outputs: ['scores', 'shifts'],
  },
  onet: {
    side: 48,
    layers: [
      ['conv1', 3],
      ['conv2', 3],
      ['conv3', 2],
      ['conv4', 0],
      ['fc1', 0],
    ],
    head: 'fc2',
    outputs: ['scores', 'shifts', 'landmarks'],
  },
};

/** A dense layer is a convolution over all of its input: 3 x 3 for the first, 1 x 1 for the heads. */
function asKernel(name: string, { data, shape }: Weights): Weights {
  if (shape.length === 4) return { data, shape };
  const side = name === 'fc1' ? 3 : 1;
  return { data, shape: [side, side, shape[0]! / side ** 2, shape[1]!] };
}

function writeNetwork(
  { side, layers, head, outputs }: Network,
  weights: (name: string) => Weights,
): Uint8Array {
  const graph = byteInput('input', ['n', side ?? 'height', side ?? 'width', 3]);
  const keep = (name: string, { data, shape }: Weights) => {
    graph.initializer.push(constant(name, data, shape));
    return name;
  };
  const add = (...step: Parameters<typeof node>) => {
    graph.node.push(node(...step));
    return String(step[2]);
  };
  const convolve = (name: string, input: string, output: string, change = (given: Weights) => given) => {
    const kernel = keep(`${name}/weights`, toOnnxKernel(asKernel(name, change(weights(`${name}/weights`)))));
    return add('Conv', [input, kernel, keep(`${name}/bias`, change(weights(`${name}/bias`)))], output);
  };

  let last = 'input';
  layers.forEach(([name, pool], index) => {
    const { data } = weights(`prelu${index + 1}_alpha`);
    const slopes = keep(`${name}/slopes`, { data, shape: [data.length, 1, 1] });
    last = add('PRelu', [convolve(name, last, name), slopes], `${name}/active`);
    if (pool)
      last = add('MaxPool', [last], `${name}/pooled`, {
        kernel_shape: [pool, pool],
        strides: [2, 2],
        ceil_mode: 1,
      });
  });
  add('Sigmoid', [convolve(`${head}_1`, last, 'logits', faceMinusBackground)], 'scores');
  outputs.slice(1).forEach((output, index) => convolve(`${head}_${index + 2}`, last, output));
  const output = outputs.map((name) => value(name, 'float32', ['n', `${name}/channels`, 'rows', 'columns']));
  return writeGraph({ ...graph, output });
}

/** MTCNN's three networks as ONNX files, by name. */
export function writeMtcnn(weights: Map<string, Weights>): [name: string, model: Uint8Array][] {
  return Object.entries(networks).map(([name, network]) => [
    name,
    writeNetwork(network, (part) => weights.get(`${name}/${part}`)!),
  ]);
}
