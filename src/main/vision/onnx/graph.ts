import {
  encodeModel,
  type OnnxAttribute,
  type OnnxGraph,
  type OnnxNode,
  type OnnxTensor,
  type OnnxValue,
} from './model.ts';

export const elementTypes = { float32: 1, uint8: 2, int8: 3, int32: 6, int64: 7 };
export type ElementType = keyof typeof elementTypes;

/** A number is an integer attribute; a float is written `{ float: 0.5 }`. */
export type Attributes = Record<string, number | number[] | string | { float: number }>;

type Elements = Float32Array | Uint8Array | Int8Array | Int32Array | BigInt64Array;

function elementTypeOf(data: Elements): ElementType {
  if (data instanceof Float32Array) return 'float32';
  if (data instanceof Uint8Array) return 'uint8';
  if (data instanceof Int8Array) return 'int8';
  return data instanceof Int32Array ? 'int32' : 'int64';
}

function attributeOf([name, value]: [string, Attributes[string]]): OnnxAttribute {
  if (typeof value === 'number') return { name, type: 2, i: value };
  if (typeof value === 'string') return { name, type: 3, s: Buffer.from(value) };
  return Array.isArray(value) ? { name, type: 7, ints: value } : { name, type: 1, f: value.float };
}

/** An input or an output. A name in the shape is a size that varies. */
export function value(name: string, type: ElementType, shape: (number | string)[]): OnnxValue {
  const dim = shape.map((size) => (typeof size === 'number' ? { dimValue: size } : { dimParam: size }));
  return { name, type: { tensorType: { elemType: elementTypes[type], shape: { dim } } } };
}

export function constant(name: string, data: Elements, dims: number[]): OnnxTensor {
  const rawData = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  return { name, dims, dataType: elementTypes[elementTypeOf(data)], rawData };
}

export function node(
  opType: string,
  input: string[],
  output: string | string[],
  attributes: Attributes = {},
): OnnxNode {
  return { opType, input, output: [output].flat(), attribute: Object.entries(attributes).map(attributeOf) };
}

/** The bytes of a model in opset 17, ready for `openSession`. */
export function writeGraph(
  graph: Partial<OnnxGraph> & Pick<OnnxGraph, 'input' | 'node' | 'output'>,
): Uint8Array {
  const domains = new Set(graph.node.flatMap(({ domain }) => domain || []));
  return encodeModel({
    irVersion: 8,
    producerName: 'faceset',
    opsetImport: [{ domain: '', version: 17 }, ...[...domains].map((domain) => ({ domain, version: 1 }))],
    graph: { name: 'graph', initializer: [], ...graph },
  });
}
