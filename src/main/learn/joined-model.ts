import { readFile } from 'node:fs/promises';
import { UserError } from '../base/errors.ts';
import { writeWhole } from '../base/files.ts';
import { rowCount, type Matrix } from '../base/matrix.ts';
import type { Project } from '../project/project.ts';
import { transposed } from '../vectors/projection.ts';
import { lastProjection, projectionInUse, readProjection } from '../vectors/projections.ts';
import type { VectorNetworkOptions } from '../vision/embedders/vector-network.ts';
import { hintsKey } from '../vision/models/hints.ts';
import { findModel } from '../vision/models/registry.ts';
import { constant, node, value } from '../vision/onnx/graph.ts';
import { decodeModel, encodeModel } from '../vision/onnx/model.ts';

/** `weights * (unit - centre) + bias`, for the backbone's unit vector. Without a bias it is a vector, of unit length. */
type Layer = { weights: Matrix; centre?: Float32Array; bias?: Float32Array };

/**
 * The backbone with a layer after its first output, and with `notes` as its metadata. The operators added mean the
 * same in every opset from 7.
 */
export function joinModel(
  backbone: Uint8Array,
  { weights, centre, bias }: Layer,
  notes: Record<string, unknown> = {},
): Uint8Array {
  const model = decodeModel(backbone);
  const { graph } = model;
  const taken = new Set(graph.node.flatMap(({ output }) => output));
  let prefix = 'taught';
  while (taken.has(`${prefix}_vector`)) prefix += '_again';
  const own = (name: string) => `${prefix}_${name}`;
  const [inputs, outputs] = [weights.dimensions, rowCount(weights)];
  const [toUnit, result] = [{ axis: 1, p: 2 }, own(bias ? 'scores' : 'vector')];

  graph.initializer = [
    ...graph.initializer,
    constant(own('shape'), BigInt64Array.of(-1n, BigInt(inputs)), [2]),
    constant(own('centre'), centre ?? new Float32Array(inputs), [inputs]),
    constant(own('weights'), transposed(weights).data, [inputs, outputs]),
    ...(bias ? [constant(own('bias'), bias, [outputs])] : []),
  ];
  graph.node.push(
    node('Reshape', [graph.output[0]!.name, own('shape')], own('flat')),
    node('LpNormalization', [own('flat')], own('unit'), toUnit),
    node('Sub', [own('unit'), own('centre')], own('centred')),
    node('MatMul', [own('centred'), own('weights')], own('projected')),
    bias
      ? node('Add', [own('projected'), own('bias')], result)
      : node('LpNormalization', [own('projected')], result, toUnit),
  );
  graph.output = [value(result, 'float32', ['faces', outputs])];
  model.metadataProps = Object.entries(notes).map(([key, note]) => ({ key, value: JSON.stringify(note) }));
  // Before version 4, every constant had to be listed as an input too.
  model.irVersion = Math.max(model.irVersion, 4);
  return encodeModel(model);
}

/** The network behind these vectors, if they come from one. */
export function networkOf(source: string): { id: string; file: string; input: VectorNetworkOptions } | null {
  const embedder = source.startsWith('imported:') ? null : findModel('embedder', source);
  return embedder?.format === 'vector' && embedder.file !== null
    ? { id: embedder.id, file: embedder.file, input: embedder.options }
    : null;
}

export interface ExportedModel {
  file: string;
  embedder: string;
  dimensions: number;
  /** How to cut a face for it. */
  input: VectorNetworkOptions;
}

/** Writes the projection in use, or else the one trained last, joined with its embedder. */
export async function exportModel(
  project: Project,
  file: string,
  { last = false } = {},
): Promise<ExportedModel> {
  const taught = (last ? undefined : projectionInUse(project)) ?? lastProjection(project);
  if (!taught) throw new UserError('There is no projection to export. Train one first.');
  const network = networkOf(taught.source);
  if (!network)
    throw new UserError(`"${taught.source}" is not an ONNX model, so a projection cannot be joined with it.`);
  const { id: embedder, input } = network;
  const projection = readProjection(project, taught.id);
  const hints = { kind: project.settings.kind, ...input, ...taught.report.scale };
  writeWhole(file, joinModel(await readFile(network.file), projection, { [hintsKey]: hints }));
  return { file, embedder, dimensions: rowCount(projection.weights), input };
}
