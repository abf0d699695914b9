import { decodeModel, encodeModel } from '../../src/main/vision/onnx/model.ts';
import { byteInput } from './byte-input.ts';
import { replacePrelu } from './fast-prelu.ts';

/** The same network, taking bytes and running faster. */
export function writeHumanFace(original: Uint8Array): Uint8Array {
  const model = decodeModel(original);
  const { graph } = model;
  const start = byteInput(graph.input[0]!.name, [1, 112, 112, 3]);
  graph.input = start.input;
  graph.node.unshift(...start.node);
  graph.initializer.push(...start.initializer);
  replacePrelu(graph);
  return encodeModel(model);
}
