import { meanVector, pickRows, stack, unitVector, type Matrix } from '../../base/matrix.ts';
import { defineTask } from '../../jobs/task.ts';
import { receive, type MatrixFile } from '../../neighbours/hand-over.ts';
import { nearestNeighbours, type Neighbours } from '../../neighbours/index.ts';
import { mean, shareOf } from '../statistics.ts';

const pointsByRank = [100, 90, 80, 70, 60];

export function scoreRanks(ranks: (number | null)[]): { top1: number; top5: number; score: number } {
  return {
    top1: shareOf(ranks, (rank) => rank === 1),
    top5: shareOf(ranks, (rank) => rank !== null),
    score: mean(ranks.map((rank) => (rank === null ? 0 : pointsByRank[rank - 1]!))),
  };
}

/** The five identities nearest to each query, by the cosine between mean signatures. Each is a list of rows. */
export function rankMeans(vectors: Matrix, identities: number[][], queries: number[][]): Promise<Neighbours> {
  const means = (lists: number[][]) =>
    stack(lists.map((rows) => unitVector(meanVector(pickRows(vectors, rows)))));
  return nearestNeighbours(means(identities), pointsByRank.length, means(queries));
}

export const rankHandedOver = defineTask(
  import.meta.url,
  'rankHandedOver',
  async ({
    matrix,
    identities,
    queries,
  }: {
    matrix: MatrixFile;
    identities: number[][];
    queries: number[][];
  }) => rankMeans(await receive(matrix), identities, queries),
);
