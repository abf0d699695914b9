import type { Tensor } from 'onnxruntime-node';
import { elementTypes, node, value, writeGraph } from '../vision/onnx/graph.ts';
import { openSession, tensor, type Session } from '../vision/onnx/session.ts';
import { countOf, isPacked, type Rows } from './packed.ts';

const multipliers = new Map<string, Promise<Session>>();

/** Packed rows become floats inside the graph, where that is many times quicker than in a loop of ours. */
function operand(name: string, packed: boolean) {
  const shape = [`${name}/rows`, 'dimensions'];
  if (!packed) return { input: [value(name, 'float32', shape)], node: [] };
  return {
    input: [value(`${name}/bytes`, 'int8', shape), value(`${name}/scales`, 'float32', [`${name}/rows`, 1])],
    node: [
      node('Cast', [`${name}/bytes`], `${name}/steps`, { to: elementTypes.float32 }),
      node('Mul', [`${name}/steps`, `${name}/scales`], name),
    ],
  };
}

function openMultiplier(a: Rows, b: Rows): Promise<Session> {
  const operands = [operand('a', isPacked(a)), operand('b', isPacked(b))];
  return openSession(
    writeGraph({
      input: operands.flatMap(({ input }) => input),
      node: [...operands.flatMap(({ node }) => node), node('Gemm', ['a', 'b'], 'product', { transB: 1 })],
      output: [value('product', 'float32', ['a/rows', 'b/rows'])],
    }),
  );
}

function feedsOf(name: string, rows: Rows): Record<string, Tensor> {
  const values = tensor(rows.data, [countOf(rows), rows.dimensions]);
  if (!isPacked(rows)) return { [name]: values };
  return { [`${name}/bytes`]: values, [`${name}/scales`]: tensor(rows.scales, [countOf(rows), 1]) };
}

/** The dot product of row `i` of `a` and row `j` of `b`, at `i * countOf(b) + j`. For one block, never a whole set. */
export async function similarities(a: Rows, b: Rows): Promise<Float32Array> {
  if (countOf(a) === 0 || countOf(b) === 0) return new Float32Array(0);
  const kinds = [a, b].map(isPacked).join();
  if (!multipliers.has(kinds)) multipliers.set(kinds, openMultiplier(a, b));
  const { product } = await (await multipliers.get(kinds)!).run({ ...feedsOf('a', a), ...feedsOf('b', b) });
  return product!.data as Float32Array;
}
