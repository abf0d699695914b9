import { rowCount, type Matrix } from '../base/matrix.ts';
import { node, value, writeGraph } from '../vision/onnx/graph.ts';
import { openSession, tensor, type Session } from '../vision/onnx/session.ts';

let multiplier: Promise<Session> | undefined;

function openMultiplier(): Promise<Session> {
  return openSession(
    writeGraph({
      input: [value('a', 'float32', ['m', 'd']), value('b', 'float32', ['n', 'd'])],
      node: [node('Gemm', ['a', 'b'], 'product', { transB: 1 })],
      output: [value('product', 'float32', ['m', 'n'])],
    }),
  );
}

/** The dot product of row `i` of `a` and row `j` of `b`, at `i * rowCount(b) + j`. For one block, never a whole set. */
export async function similarities(a: Matrix, b: Matrix): Promise<Float32Array> {
  if (rowCount(a) === 0 || rowCount(b) === 0) return new Float32Array(0);
  const session = await (multiplier ??= openMultiplier());
  const asTensor = (matrix: Matrix) => tensor(matrix.data, [rowCount(matrix), matrix.dimensions]);
  const { product } = await session.run({ a: asTensor(a), b: asTensor(b) });
  return product!.data as Float32Array;
}
