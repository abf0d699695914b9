import { evenSample } from '../../base/lists.ts';
import {
  addTo,
  dot,
  pickRows,
  rowCount,
  rowOf,
  rowRange,
  unitVector,
  type Matrix,
} from '../../base/matrix.ts';
import { gaussian, type Random } from '../../base/random.ts';
import { similarities } from '../../neighbours/index.ts';
import { transposed } from '../../vectors/projection.ts';

const rounds = 3;
const mostRows = 4000;

function orthonormalise(matrix: Matrix): Matrix {
  for (let index = 0; index < rowCount(matrix); index++) {
    const row = rowOf(matrix, index);
    for (let earlier = 0; earlier < index; earlier++)
      addTo(row, rowOf(matrix, earlier), -dot(row, rowOf(matrix, earlier)));
    row.set(unitVector(row));
  }
  return matrix;
}

/**
 * Weights that keep the embedder's similarities as well as `count` dimensions can, so that training starts from
 * what the embedder knows: the identity, or else the leading principal directions, by subspace iteration.
 */
export async function firstWeights(centred: Matrix, count: number, random: Random): Promise<Matrix> {
  const { dimensions } = centred;
  const data = new Float32Array(count * dimensions);
  if (count === dimensions)
    return { data: data.map((_, at) => Number(at % (dimensions + 1) === 0)), dimensions };

  const columns = transposed(pickRows(centred, evenSample([...rowRange(0, rowCount(centred))], mostRows)));
  let weights: Matrix = { data: data.map(() => gaussian(random)), dimensions };
  const rows = transposed(columns);
  // Where the faces span too few directions, this leaves the rest random rather than zero.
  const ridge = (0.02 * dot(columns.data, columns.data)) / dimensions + 1e-9;
  for (let round = 0; round < rounds; round++) {
    const along = { data: await similarities(weights, rows), dimensions: rowCount(rows) };
    const stretched = await similarities(along, columns);
    addTo(stretched, weights.data, ridge);
    weights = orthonormalise({ data: stretched, dimensions });
  }
  return weights;
}
