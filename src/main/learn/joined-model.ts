import { readFile } from 'node:fs/promises';
import { UserError } from '../base/errors.ts';
import { writeWhole } from '../base/files.ts';
import { rowCount } from '../base/matrix.ts';
import type { Project } from '../project/project.ts';
import { transposed, type Projection } from '../vectors/projection.ts';
import { lastProjection, projectionInUse, readProjection } from '../vectors/projections.ts';
import type { VectorNetworkOptions } from '../vision/embedders/vector-network.ts';
import { findModel } from '../vision/models/registry.ts';
import { constant, node, value } from '../vision/onnx/graph.ts';
import { decodeModel, encodeModel } from '../vision/onnx/model.ts';

/** The backbone with the projection after its first output. The operators added mean the same in every opset from 7. */
export function joinModel(backbone: Uint8Array, { centre, weights }: Projection): Uint8Array {
  const model = decodeModel(backbone);
  const { graph } = model;
  const taken = new Set(graph.node.flatMap(({ output }) => output));
  let prefix = 'taught';
  while (taken.has(`${prefix}_vector`)) prefix += '_again';
  const own = (name: string) => `${prefix}_${name}`;
  const toUnit = { axis: 1, p: 2 };

  graph.initializer = [
    ...graph.initializer,
    constant(own('shape'), BigInt64Array.of(-1n, BigInt(centre.length)), [2]),
    constant(own('centre'), centre, [centre.length]),
    constant(own('weights'), transposed(weights).data, [centre.length, rowCount(weights)]),
  ];
  graph.node.push(
    node('Reshape', [graph.output[0]!.name, own('shape')], own('flat')),
    node('LpNormalization', [own('flat')], own('unit'), toUnit),
    node('Sub', [own('unit'), own('centre')], own('centred')),
    node('MatMul', [own('centred'), own('weights')], own('projected')),
    node('LpNormalization', [own('projected')], own('vector'), toUnit),
  );
  graph.output = [value(own('vector'), 'float32', ['faces', rowCount(weights)])];
  // Before version 4, every constant had to be listed as an input too.
  model.irVersion = Math.max(model.irVersion, 4);
  return encodeModel(model);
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
  const embedder = taught.source.startsWith('imported:') ? null : findModel('embedder', taught.source);
  if (embedder?.format !== 'vector' || embedder.file === null)
    throw new UserError(`"${taught.source}" is not an ONNX model, so a projection cannot be joined with it.`);
  const projection = readProjection(project, taught.id);
  writeWhole(file, joinModel(await readFile(embedder.file), projection));
  return { file, embedder: embedder.id, dimensions: rowCount(projection.weights), input: embedder.options };
}
