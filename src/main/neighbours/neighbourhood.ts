// A project's own view of its faces, which groups, suggestions, tidy and the map share. This part runs in a worker.
import { clamp } from '../../shared/geometry.ts';
import { evenSample } from '../base/lists.ts';
import { dot, meanVector, rowRange } from '../base/matrix.ts';
import type { ReportProgress } from '../jobs/task.ts';
import type { VectorScale } from '../vision/types.ts';
import type { Neighbours } from './best-so-far.ts';
import { receivePacked, type PackedFile } from './hand-over.ts';
import { keepSearch, recallSearch, renewSearch, signaturesOf } from './kept-search.ts';
import { searchWithTeam } from './find.ts';
import { countOf, emptyPacked, takeRows, type Packed } from './packed.ts';
import { sharedFloats } from './shared-memory.ts';
import { similarities } from './similarities.ts';
import { Sum } from './sum.ts';
import { defineTeamwork, type Team } from './team.ts';

export interface NeighbourhoodRequest {
  vectors: PackedFile;
  /** The face of each row. */
  ids: Int32Array;
  scale: VectorScale;
  /** Where the neighbours of a large set are kept, so that the next search has only the new faces to look at. */
  keptIn: string;
  threads: number;
}

export interface Neighbourhood {
  /** Without what different people have in common, such as an artist's style. */
  centred: Packed;
  /** Each row's length after centring, before it was made 1 again. */
  lengths: Float32Array;
  /** The similarity that centring took away: `s` became about `(s - common) / (1 - common)`. */
  common: number;
  /** The embedder's match threshold, after centring. */
  match: number;
  neighbours: Neighbours;
  /** From a face to its nearest neighbour, copies aside. */
  usualDistance: number;
  /** For each neighbour: 1 if it is as near as the nearest of both faces usually is, falling to 0. */
  closeness: Float32Array;
  /** Each centred vector, twice averaged with its nearest neighbours. */
  smoothed: Packed;
}

const neighboursEach = 16;
const neighboursAveraged = 6;
const rowsSampled = 500;
const partRows = 2048;

/**
 * The similarities under which a pair is taken for two people, and plainly so, and the shares of plain pairs between
 * which centring sets in. A lenient embedder's own thresholds can lie below a whole cast's likeness, which would pass
 * the cast off as one person.
 */
function limitsOf({ matchSimilarity, groupDistance }: VectorScale) {
  const far = 1 - groupDistance;
  return matchSimilarity < 0.4
    ? { apartUnder: matchSimilarity + 0.2, farUnder: far + 0.05, from: 0.08, to: 0.2 }
    : { apartUnder: matchSimilarity, farUnder: far, from: 0.1, to: 0.3 };
}

/**
 * As much of the mean as makes different people's similarity zero. The whole mean of a set that shows one person is
 * that person, so nothing is taken unless a good share of the pairs are too far apart to share a group.
 */
async function centreOf(vectors: Packed, scale: VectorScale) {
  const { apartUnder, farUnder, from, to } = limitsOf(scale);
  const sample = takeRows(vectors, evenSample([...vectors.scales.keys()], rowsSampled));
  const pairs = await similarities(sample, sample);
  const apart = pairs.filter((similarity) => similarity < apartUnder);
  const farShare = pairs.filter((similarity) => similarity < farUnder).length / pairs.length;
  const level = apart.reduce((sum, similarity) => sum + similarity, 0) / apart.length;
  const common = Math.max(0, level * clamp((farShare - from) / (to - from), 0, 1)) || 0;
  const mean = meanVector(sample);
  const share = common > 0 ? 1 - Math.sqrt(Math.max(0, 1 - common / dot(mean, mean))) : 0;
  return { common, centre: mean.map((value) => share * value) };
}

/** The last neighbours of a person with few pictures are other people, and must not count as the first do. */
function closenessOf({ indices, similarities, k }: Neighbours) {
  const nearest = new Float32Array(k && indices.length / k).map((_, row) => 1 - similarities[row * k]!);
  // A copy at no distance says nothing of how far a person's other pictures are.
  const apart = nearest.filter((distance) => distance > 0.02).sort();
  const usual = apart[apart.length >> 1] ?? 0.02;
  const closeness = sharedFloats(indices.length);
  for (let at = 0; at < indices.length; at++) {
    const [own, other] = [nearest[Math.floor(at / k)]!, nearest[indices[at]!]!];
    const reach = Math.sqrt(Math.max(usual, own) * Math.max(usual, other));
    closeness[at] = Math.exp(-2 * Math.max(0, (1 - similarities[at]!) / reach - 1));
  }
  return { usualDistance: usual, closeness };
}

const rowsOfPart = (part: number, vectors: Packed) =>
  rowRange(part * partRows, Math.min(countOf(vectors), (part + 1) * partRows));

export const centreRows = defineTeamwork(
  import.meta.url,
  'centreRows',
  ({ vectors, centre, lengths }: { vectors: Packed; centre: Float32Array; lengths: Float32Array }, part) => {
    const [away, sum] = [centre.map((value) => -value), Sum.of(centre.length)];
    for (const row of rowsOfPart(part, vectors)) {
      lengths[row] = sum.start(away).addRow(vectors, row).length;
      sum.packInto(vectors, row);
    }
  },
);

export const averageRows = defineTeamwork(
  import.meta.url,
  'averageRows',
  (input: { from: Packed; to: Packed; neighbours: Neighbours; closeness: Float32Array }, part) => {
    const { from, to, neighbours, closeness } = input;
    const { indices, similarities, k } = neighbours;
    const sum = Sum.of(from.dimensions);
    for (const row of rowsOfPart(part, from)) {
      sum.start().addRow(from, row);
      for (let at = row * k; at < row * k + Math.min(k, neighboursAveraged); at++)
        sum.addRow(from, indices[at]!, Math.max(0, similarities[at]!) ** 3 * closeness[at]!);
      sum.packInto(to, row);
    }
  },
);

export async function neighbourhoodOf(
  team: Team,
  { vectors, ids, scale, keptIn }: NeighbourhoodRequest,
  report: ReportProgress,
): Promise<Neighbourhood> {
  const [first, second] = [
    emptyPacked(ids.length, vectors.dimensions),
    emptyPacked(ids.length, vectors.dimensions),
  ];
  const [lengths, parts] = [sharedFloats(ids.length), Math.ceil(ids.length / partRows)];
  await receivePacked(vectors, first);
  const signatures = signaturesOf(first, ids);
  const earlier = await recallSearch(keptIn, signatures);
  const { centre, common } = earlier ?? (await centreOf(first, scale));
  await team.run(centreRows, { vectors: first, centre, lengths }, parts);
  const neighbours = earlier
    ? await renewSearch(team, first, earlier)
    : await searchWithTeam(team, first, neighboursEach, report);
  keepSearch(keptIn, { signatures, centre, common, neighbours }, earlier);

  const { usualDistance, closeness } = closenessOf(neighbours);
  await team.run(averageRows, { from: first, to: second, neighbours, closeness }, parts);
  await team.run(averageRows, { from: second, to: first, neighbours, closeness }, parts);
  // Centring once more costs less than holding a third copy of every vector.
  await receivePacked(vectors, second);
  await team.run(centreRows, { vectors: second, centre, lengths }, parts);
  const match = (scale.matchSimilarity - common) / (1 - common);
  return { centred: second, lengths, common, match, neighbours, usualDistance, closeness, smoothed: first };
}

/** Whether the neighbour at this place in the lists is about as near as a face's nearest usually is. */
export const isClose = ({ closeness }: Neighbourhood, at: number): boolean => closeness[at]! > 0.5;

/** The similarity, before centring, of a row and the neighbour at this place in the lists. */
export function plainSimilarity({ neighbours, lengths }: Neighbourhood, at: number): number {
  // Centring moves both by the same amount, and so keeps the distance between them.
  const [own, other] = [lengths[Math.floor(at / neighbours.k)]!, lengths[neighbours.indices[at]!]!];
  return 1 - (own ** 2 + other ** 2) / 2 + own * other * neighbours.similarities[at]!;
}
