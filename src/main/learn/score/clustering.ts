import { clamp } from '../../../shared/geometry.ts';
import { dot, meanVector, pickRows, rowCount, rowOf, type Matrix } from '../../base/matrix.ts';
import { seededRandom, type Random } from '../../base/random.ts';
import { similarities } from '../../neighbours/index.ts';
import { sum } from '../statistics.ts';

const mostRounds = 50;

function drawByWeight(weights: Float32Array, total: number, random: Random): number {
  let left = random() * total;
  return Math.max(
    0,
    weights.findIndex((weight) => (left -= weight) < 0),
  );
}

/** Greedy k-means++: of a few far-off candidates, each time the one that leaves the least distance. */
async function firstCentres(vectors: Matrix, k: number, random: Random): Promise<Matrix> {
  const count = rowCount(vectors);
  const chosen: number[] = [];
  let nearest = { distances: new Float32Array(count).fill(4), total: 4 * count, row: -1 };
  while (chosen.length < k) {
    const { distances: before, total } = nearest;
    const rows = Array.from({ length: 2 + Math.floor(Math.log(k)) }, () =>
      drawByWeight(before, total, random),
    );
    const block = await similarities(vectors, pickRows(vectors, rows));
    nearest = rows
      .map((row, at) => {
        const distances = before.map((least, other) =>
          Math.min(least, Math.max(0, 2 - 2 * block[other * rows.length + at]!)),
        );
        return { distances, total: distances.reduce((a, b) => a + b, 0), row };
      })
      .reduce((best, option) => (option.total < best.total ? option : best));
    chosen.push(nearest.row);
  }
  return pickRows(vectors, chosen);
}

async function assign(vectors: Matrix, centres: Matrix): Promise<{ clusters: number[]; inertia: number }> {
  const k = rowCount(centres);
  const squares = Array.from({ length: k }, (_, centre) =>
    dot(rowOf(centres, centre), rowOf(centres, centre)),
  );
  const block = await similarities(vectors, centres);
  let inertia = 0;
  const clusters = Array.from({ length: rowCount(vectors) }, (_, row) => {
    const distance = (centre: number) => 1 + squares[centre]! - 2 * block[row * k + centre]!;
    let best = 0;
    for (let centre = 1; centre < k; centre++) if (distance(centre) < distance(best)) best = centre;
    inertia += distance(best);
    return best;
  });
  return { clusters, inertia };
}

/** The cluster of each unit vector: Lloyd's algorithm, the tightest of several starts. */
export async function kMeans(vectors: Matrix, k: number): Promise<number[]> {
  const random = seededRandom(1);
  // Small sets vary most with the start, and can afford many.
  const starts = clamp(Math.round(1e6 / (rowCount(vectors) * k)), 3, 50);
  let best = { clusters: [] as number[], inertia: Infinity };
  for (let start = 0; start < starts; start++) {
    const centres = await firstCentres(vectors, k, random);
    let result = await assign(vectors, centres);
    for (let round = 0; round < mostRounds; round++) {
      const { clusters, inertia } = result;
      for (const [centre, rows] of Map.groupBy(clusters.keys(), (row) => clusters[row]!))
        rowOf(centres, centre).set(meanVector(pickRows(vectors, rows)));
      result = await assign(vectors, centres);
      if (result.inertia >= inertia) break;
    }
    if (result.inertia < best.inertia) best = result;
  }
  return best.clusters;
}

function entropy(values: (string | number)[]): number {
  const shares = [...Map.groupBy(values, (value) => value).values()].map(
    ({ length }) => length / values.length,
  );
  return -sum(shares.map((share) => share * Math.log(share)));
}

/** Mutual information over the arithmetic mean of the two entropies. */
export function normalisedMutualInformation(a: number[], b: number[]): number {
  const apart = entropy(a) + entropy(b);
  const joint = entropy(a.map((value, at) => `${value} ${b[at]}`));
  return apart === 0 ? 1 : Math.max(0, (2 * (apart - joint)) / apart);
}
