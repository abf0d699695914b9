import { clamp } from '../../shared/geometry.ts';
import { evenSample } from '../base/lists.ts';
import { dot, meanVector } from '../base/matrix.ts';
import type { VectorScale } from '../vision/types.ts';
import { takeRows, type Packed } from './packed.ts';
import { similarities } from './similarities.ts';

const rowsSampled = 500;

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
export async function centreOf(
  vectors: Packed,
  scale: VectorScale,
): Promise<{ common: number; centre: Float32Array }> {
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
