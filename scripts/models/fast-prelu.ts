import { constant, node } from '../../src/main/vision/onnx/graph.ts';
import type { OnnxGraph, OnnxNode } from '../../src/main/vision/onnx/model.ts';

/**
 * ONNX Runtime runs PRelu one value at a time and outside its blocked memory layout, which took half of the
 * time of these networks. This rewrites it as x + (1 - slope) * Relu(-x), with each product a 1 x 1 depthwise
 * convolution: the same function, in two vectorised passes.
 */
export function replacePrelu(graph: Pick<OnnxGraph, 'node' | 'initializer'>): void {
  const scaled = (input: string, factors: Float32Array, output: string): OnnxNode => {
    graph.initializer.push(constant(`${output}/factors`, factors, [factors.length, 1, 1, 1]));
    return node('Conv', [input, `${output}/factors`], output, { group: factors.length });
  };
  graph.node = graph.node.flatMap((step) => {
    if (step.opType !== 'PRelu') return [step];
    const [[input = '', slopesName], [output = '']] = [step.input, step.output];
    const { rawData } = graph.initializer.find(({ name }) => name === slopesName)!;
    const slopes = new Float32Array(Uint8Array.from(rawData).buffer);
    return [
      scaled(
        input,
        slopes.map(() => -1),
        `${output}/negated`,
      ),
      node('Relu', [`${output}/negated`], `${output}/below`),
      scaled(
        `${output}/below`,
        slopes.map((slope) => 1 - slope),
        `${output}/lift`,
      ),
      node('Add', [`${output}/lift`, input], output),
    ];
  });
  const used = new Set(graph.node.flatMap(({ input }) => input));
  graph.initializer = graph.initializer.filter(({ name }) => used.has(name));
}
