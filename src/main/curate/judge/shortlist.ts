// Which few labels each face is compared with. This part runs in a worker.
import { inBlocks, stack, unitVector } from '../../base/matrix.ts';
import { nearestNeighbours } from '../../neighbours/index.ts';
import { isClose, type Neighbourhood } from '../../neighbours/neighbourhood.ts';
import { takeRows } from '../../neighbours/packed.ts';
import type { Evidence } from './evidence.ts';
import { placesEach, portraitsOf } from './portraits.ts';

/** Of faces with labels: about a second's worth. Beyond it, a face takes the list of a close neighbour if it can. */
const mostComparisons = 20_000_000;

/** Most votes first. A face whose neighbours have little to say is remote. */
function labelsAround(
  { neighbours: { indices, k }, closeness }: Neighbourhood,
  { claims, units }: Evidence,
  weights: Float32Array,
  row: number,
): { labelIds: number[]; isRemote: boolean } {
  const votes = new Map<number, number>();
  let total = 0;
  for (let at = row * k; at < (row + 1) * k; at++) {
    const other = indices[at]!;
    if (claims[other] === 0 || units[other] === units[row]) continue;
    const vote = closeness[at]! * weights[other]!;
    votes.set(claims[other]!, (votes.get(claims[other]!) ?? 0) + vote);
    total += vote;
  }
  return { labelIds: [...votes.keys()].sort((a, b) => votes.get(b)! - votes.get(a)!), isRemote: total < 1 };
}

function closeNeighbours(neighbourhood: Neighbourhood, row: number): number[] {
  const { indices, k } = neighbourhood.neighbours;
  const rows: number[] = [];
  for (let at = row * k; at < (row + 1) * k; at++) if (isClose(neighbourhood, at)) rows.push(indices[at]!);
  return rows;
}

/** The labels worth a closer look: the face's own, and those of its neighbours or, with few of those, the nearest. */
export async function shortlist(
  neighbourhood: Neighbourhood,
  evidence: Evidence,
  weights: Float32Array,
  budget = mostComparisons,
): Promise<Int32Array> {
  const { claims, refused } = evidence;
  const places = new Int32Array(claims.length * placesEach);
  const list = (row: number, labelIds: Iterable<number>) => {
    const others = [...labelIds].filter((id) => id !== 0 && id !== claims[row] && id !== refused[row]);
    places.set([claims[row]!, ...others.slice(0, placesEach - 1)], row * placesEach);
  };
  const hasList = new Uint8Array(claims.length);
  const remote: number[] = [];
  for (let row = 0; row < claims.length; row++) {
    const { labelIds, isRemote } = labelsAround(neighbourhood, evidence, weights, row);
    list(row, labelIds);
    if (isRemote) remote.push(row);
    else hasList[row] = 1;
  }

  const portraits = portraitsOf(neighbourhood.smoothed, claims, weights);
  const mayBorrow = remote.length * portraits.size > budget;
  const lendersTo = (row: number) => closeNeighbours(neighbourhood, row).filter((other) => hasList[other]);
  const searching: number[] = [];
  for (const row of remote) {
    if (mayBorrow && lendersTo(row).length > 0) continue;
    searching.push(row);
    hasList[row] = 1;
  }

  const labelIds = [...portraits.keys()];
  const means = stack([...portraits.values()].map(({ sum }) => unitVector(sum)));
  for (const rows of inBlocks(Int32Array.from(searching), 8192)) {
    const { indices, k } = await nearestNeighbours(means, placesEach, takeRows(neighbourhood.smoothed, rows));
    rows.forEach((row, at) =>
      list(
        row,
        indices.slice(at * k, (at + 1) * k).map((index) => labelIds[index]!),
      ),
    );
  }
  for (const row of remote.filter((row) => !hasList[row])) {
    // Every lender's own label comes first, then each one's likeliest other.
    const lenders = lendersTo(row);
    const offers = [0, 1, 2].flatMap((rank) => lenders.map((other) => places[other * placesEach + rank]!));
    list(row, new Set(offers));
  }
  return places;
}
