// Writes the two halves of SigLIP base as ONNX graphs, from its published weights.
import { closeSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineTask } from '../../jobs/task.ts';
import { constant, node, value, writeGraph, type Attributes } from '../onnx/graph.ts';
import type { OnnxNode, OnnxTensor, OnnxValue } from '../onnx/model.ts';
import { weightsIn, type Weight } from './safetensors.ts';
import { dimensions, pictureSide, sentenceLength } from './siglip.ts';

const [layers, heads, patchSide] = [12, 12, 16];
/** With a full byte's range, the sums would overflow on processors without VNNI. */
const largestWeight = 63;

/** The matrix turned over and rounded to bytes, with a scale for each output. */
function inBytes(matrix: Float32Array, outputs: number) {
  const inputs = matrix.length / outputs;
  const [bytes, scales] = [new Int8Array(matrix.length), new Float32Array(outputs)];
  for (let output = 0; output < outputs; output++) {
    const row = matrix.subarray(output * inputs, (output + 1) * inputs);
    const scale = row.reduce((most, weight) => Math.max(most, Math.abs(weight)), 1e-12) / largestWeight;
    for (let at = 0; at < inputs; at++) bytes[at * outputs + output] = Math.round(row[at]! / scale);
    scales[output] = scale;
  }
  return { bytes, scales, shape: [inputs, outputs] };
}

/** Each method adds to the graph, and returns the name of its result. */
class Tower {
  readonly #nodes: OnnxNode[] = [];
  readonly #constants: OnnxTensor[] = [];
  readonly read: (name: string) => Weight;

  constructor(read: Tower['read']) {
    this.read = read;
  }

  op(type: string, inputs: string[], attributes?: Attributes, domain?: string): string {
    const name = `value${this.#nodes.length}`;
    this.#nodes.push({ ...node(type, inputs, name, attributes), domain });
    return name;
  }

  constant(data: Float32Array | Int8Array | BigInt64Array, shape = [data.length]): string {
    const name = `constant${this.#constants.length}`;
    this.#constants.push(constant(name, data, shape));
    return name;
  }

  weight(name: string): string {
    const { data, shape } = this.read(name);
    return this.constant(data, shape);
  }

  /** In 8 bits. A few tokens have huge values, so each is scaled by itself, lest they flatten the others. */
  product(x: string, matrix: Float32Array, bias: Float32Array): string {
    const { bytes, scales, shape } = inBytes(matrix, bias.length);
    const peak = this.op('ReduceMax', [this.op('Abs', [x])], { axes: [-1] });
    const inputs = [this.op('Div', [x, peak]), this.constant(bytes, shape), this.constant(scales)];
    const scaled = this.op('DynamicQuantizeMatMul', inputs, {}, 'com.microsoft');
    return this.op('Add', [this.op('Mul', [scaled, peak]), this.constant(bias)]);
  }

  linear(x: string, name: string): string {
    return this.product(x, this.read(`${name}.weight`).data, this.read(`${name}.bias`).data);
  }

  norm(x: string, name: string): string {
    const inputs = [x, this.weight(`${name}.weight`), this.weight(`${name}.bias`)];
    return this.op('LayerNormalization', inputs, { epsilon: { float: 1e-6 } });
  }

  attend(queryKeyValue: string[], name: string): string {
    const mixed = this.op('MultiHeadAttention', queryKeyValue, { num_heads: heads }, 'com.microsoft');
    return this.linear(mixed, `${name}.out_proj`);
  }

  addPerceptron(x: string, norm: string, name: string): string {
    const hidden = this.op('FastGelu', [this.linear(this.norm(x, norm), `${name}.fc1`)], {}, 'com.microsoft');
    return this.op('Add', [x, this.linear(hidden, `${name}.fc2`)]);
  }

  encode(tokens: string): string {
    let x = this.op('Add', [tokens, this.weight('embeddings.position_embedding.weight')]);
    for (let number = 0; number < layers; number++) {
      const layer = `encoder.layers.${number}`;
      const normed = this.norm(x, `${layer}.layer_norm1`);
      const parts = ['q', 'k', 'v'].map((part) => this.linear(normed, `${layer}.self_attn.${part}_proj`));
      x = this.op('Add', [x, this.attend(parts, `${layer}.self_attn`)]);
      x = this.addPerceptron(x, `${layer}.layer_norm2`, `${layer}.mlp`);
    }
    return x;
  }

  write(input: OnnxValue, result: string): Uint8Array {
    const output = [value(result, 'float32', [1, 1, dimensions])];
    return writeGraph({ input: [input], node: this.#nodes, initializer: this.#constants, output });
  }
}

function pictureGraph(tower: Tower): Uint8Array {
  const floats = tower.op('Transpose', [tower.op('Cast', ['picture'], { to: 1 })], { perm: [0, 3, 1, 2] });
  const half = tower.constant(Float32Array.of(127.5));
  const pixels = tower.op('Div', [tower.op('Sub', [floats, half]), half]);
  const kernel = ['weight', 'bias'].map((part) => tower.weight(`embeddings.patch_embedding.${part}`));
  const patches = tower.op('Conv', [pixels, ...kernel], { strides: [patchSide, patchSide] });
  const inRow = tower.op('Reshape', [patches, tower.constant(BigInt64Array.of(0n, 0n, -1n))]);
  const x = tower.norm(tower.encode(tower.op('Transpose', [inRow], { perm: [0, 2, 1] })), 'post_layernorm');

  // A learnt probe attends to all the patches. Its three projections are stored as one.
  const [matrix, bias] = ['weight', 'bias'].map((part) => tower.read(`head.attention.in_proj_${part}`).data);
  const third = (all: Float32Array, at: number) =>
    all.subarray((at * all.length) / 3, ((at + 1) * all.length) / 3);
  const parts = [tower.weight('head.probe'), x, x].map((from, at) =>
    tower.product(from, third(matrix!, at), third(bias!, at)),
  );
  const pooled = tower.addPerceptron(tower.attend(parts, 'head.attention'), 'head.layernorm', 'head.mlp');
  return tower.write(value('picture', 'uint8', [1, pictureSide, pictureSide, 3]), pooled);
}

function textGraph(tower: Tower): Uint8Array {
  const tokens = tower.op('Gather', [tower.weight('embeddings.token_embedding.weight'), 'tokens']);
  const x = tower.norm(tower.encode(tokens), 'final_layer_norm');
  const last = tower.op('Gather', [x, tower.constant(BigInt64Array.of(-1n))], { axis: 1 });
  return tower.write(value('tokens', 'int64', [1, sentenceLength]), tower.linear(last, 'head'));
}

/** Replaces the weights in a folder with the graphs. */
export const convertSiglip = defineTask(import.meta.url, 'convertSiglip', (folder: string) => {
  const weights = join(folder, 'model.safetensors');
  const handle = openSync(weights, 'r');
  try {
    const read = weightsIn(handle);
    const tower = (prefix: string) => new Tower((name) => read(`${prefix}.${name}`));
    writeFileSync(join(folder, 'model.onnx'), pictureGraph(tower('vision_model')), { flush: true });
    writeFileSync(join(folder, 'text.onnx'), textGraph(tower('text_model')), { flush: true });
  } finally {
    closeSync(handle);
  }
  rmSync(weights);
});
