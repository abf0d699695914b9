import { constant, node, value, writeGraph } from '../../src/main/vision/onnx/graph.ts';
import { byteInput } from './byte-input.ts';
import { replacePrelu } from './fast-prelu.ts';
import { joinHeads, padded, toLayer, withWholeBlocks, type Layer } from './mtcnn-weights.ts';
import { poolFirst } from './pool-first.ts';
import type { Weights } from './torch-file.ts';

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

const outputChannels = [1n, 4n, 10n];

function writeNetwork(
  { side, layers, head, outputs }: Network,
  weights: (name: string) => Weights,
): Uint8Array {
  const graph = byteInput('input', ['n', side ?? 'height', side ?? 'width', 3]);
  const keep = (...parts: Parameters<typeof constant>) => {
    graph.initializer.push(constant(...parts));
    return parts[0];
  };
  const add = (...step: Parameters<typeof node>) => {
    graph.node.push(node(...step));
    return String(step[2]);
  };
  const layerOf = (name: string) =>
    toLayer(weights(`${name}/weights`), weights(`${name}/bias`).data, name === 'fc1' ? 3 : 1);
  const convolve = (name: string, input: string, { kernel, bias, inputs, side }: Layer) =>
    add(
      'Conv',
      [
        input,
        keep(`${name}/kernel`, kernel, [bias.length, inputs, side, side]),
        keep(`${name}/bias`, bias, [bias.length]),
      ],
      name,
    );

  const pool = (input: string, side: number) =>
    add('MaxPool', [input], `${input}/pooled`, { kernel_shape: [side, side], strides: [2, 2], ceil_mode: 1 });

  function addLayer(input: string, [name, poolSide]: Network['layers'][number], index: number): string {
    const given = weights(`prelu${index + 1}_alpha`).data;
    const quicker = poolSide ? poolFirst(layerOf(name), given) : null;
    if (quicker) {
      const pooled = pool(convolve(name, input, quicker.layer), poolSide);
      const excess = add('Relu', [convolve(`${name}/mixed`, pooled, quicker.mix)], `${name}/excess`);
      return add('Add', [convolve(`${name}/scaled`, excess, quicker.scale), pooled], `${name}/active`);
    }
    const layer = withWholeBlocks(layerOf(name));
    const slopes = keep(`${name}/slopes`, padded(given, layer.bias.length), [layer.bias.length, 1, 1]);
    const active = add('PRelu', [convolve(name, input, layer), slopes], `${name}/active`);
    return poolSide ? pool(active, poolSide) : active;
  }

  const last = layers.reduce(addLayer, 'input');
  const heads = convolve(head, last, joinHeads(outputs.map((_, index) => layerOf(`${head}_${index + 1}`))));
  const sizes = keep('sizes', BigInt64Array.from(outputChannels.slice(0, outputs.length)), [outputs.length]);
  add('Split', [heads, sizes], ['logits', ...outputs.slice(1)], { axis: 1 });
  add('Sigmoid', ['logits'], 'scores');
  replacePrelu(graph);
  const output = outputs.map((name) => value(name, 'float32', ['n', `${name}/channels`, 'rows', 'columns']));
  return writeGraph({ ...graph, output });
}

/** MTCNN's three networks as ONNX files, by path. */
export function writeMtcnn(weights: Map<string, Weights>): Record<string, Uint8Array> {
  return Object.fromEntries(
    Object.entries(networks).map(([name, network]) => [
      `mtcnn/${name}.onnx`,
      writeNetwork(network, (part) => weights.get(`${name}/${part}`)!),
    ]),
  );
}
