import { constant, elementTypes, node, value, writeGraph } from '../vision/onnx/graph.ts';
import { openSession, tensor, type Session } from '../vision/onnx/session.ts';
import { countOf, type Packed } from './packed.ts';

/** One side gives up a bit, or sums would overflow on processors that have AVX2 but no VNNI. */
const step = 127 / 63;
const toFloats = { to: elementTypes.float32 };

let multiplier: Promise<Session> | undefined;

function openMultiplier(): Promise<Session> {
  return openSession(
    writeGraph({
      input: [
        value('a', 'int8', ['m', 'd']),
        value('b', 'int8', ['n', 'd']),
        value('a/scales', 'float32', ['m', 1]),
        value('b/scales', 'float32', ['n']),
      ],
      initializer: [constant('step', Float32Array.of(step), []), constant('zero', Uint8Array.of(64), [])],
      node: [
        node('Cast', ['a'], 'a/floats', toFloats),
        node('QuantizeLinear', ['a/floats', 'step', 'zero'], 'a/coarse'),
        node('Transpose', ['b'], 'b/columns'),
        node('MatMulInteger', ['a/coarse', 'b/columns', 'zero'], 'sums'),
        node('Cast', ['sums'], 'sums/floats', toFloats),
        node('Mul', ['sums/floats', 'b/scales'], 'partly'),
        node('Mul', ['a/scales', 'step'], 'a/steps'),
        node('Mul', ['partly', 'a/steps'], 'product'),
      ],
      output: [value('product', 'float32', ['m', 'n'])],
    }),
  );
}

/** As `similarities`, in whole numbers: over twice as quick, and off by a few thousandths at most. */
export async function roughSimilarities(a: Packed, b: Packed): Promise<Float32Array> {
  const [m, n] = [countOf(a), countOf(b)];
  const { product } = await (
    await (multiplier ??= openMultiplier())
  ).run({
    a: tensor(a.data, [m, a.dimensions]),
    b: tensor(b.data, [n, b.dimensions]),
    'a/scales': tensor(a.scales, [m, 1]),
    'b/scales': tensor(b.scales, [n]),
  });
  return product!.data as Float32Array;
}
