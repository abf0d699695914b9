import { rowCount, type Matrix } from '../../base/matrix.ts';
import { similarities } from '../../neighbours/index.ts';
import { transposed } from '../../vectors/projection.ts';
import { normaliseRows, type LossResult } from '../losses/loss.ts';

/** Projects centred inputs, takes the loss of the result, and carries its gradient back to the weights. */
export async function weightGradient(
  weights: Matrix,
  inputs: Matrix,
  lossOf: (vectors: Float64Array) => LossResult,
): Promise<LossResult & { gradient: Float32Array }> {
  const dimensions = rowCount(weights);
  const { units, back } = normaliseRows(new Float64Array(await similarities(inputs, weights)), dimensions);
  const loss = lossOf(units);
  const slopes = { data: new Float32Array(back(loss.vectorGradient)), dimensions };
  return { ...loss, gradient: await similarities(transposed(slopes), transposed(inputs)) };
}
