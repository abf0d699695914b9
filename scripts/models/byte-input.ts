import { constant, elementTypes, node, value } from '../../src/main/vision/onnx/graph.ts';
import type { OnnxGraph } from '../../src/main/vision/onnx/model.ts';

/** The start of a graph that turns `image`, bytes as [N, H, W, 3], into `output`, (v - 127.5) / 128 as [N, 3, H, W]. */
export function byteInput(
  output: string,
  shape: (number | string)[],
): Pick<OnnxGraph, 'input' | 'node' | 'initializer'> {
  return {
    input: [value('image', 'uint8', shape)],
    initializer: [
      constant('image/mean', Float32Array.of(127.5), []),
      constant('image/scale', Float32Array.of(1 / 128), []),
    ],
    node: [
      node('Transpose', ['image'], 'image/planes', { perm: [0, 3, 1, 2] }),
      node('Cast', ['image/planes'], 'image/floats', { to: elementTypes.float32 }),
      node('Sub', ['image/floats', 'image/mean'], 'image/centred'),
      node('Mul', ['image/centred', 'image/scale'], output),
    ],
  };
}
