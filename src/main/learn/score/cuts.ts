import type { ScoredPair } from '../pairs.ts';

/** What a threshold accepts: how many matching pairs, and how many others. */
export interface Cut {
  threshold: number;
  matches: number;
  others: number;
}

/** Every way to cut the pairs, from accepting none to accepting all. A threshold lies midway between two similarities. */
export function everyCut(pairs: ScoredPair[]): Cut[] {
  const sorted = pairs.toSorted((a, b) => b.similarity - a.similarity);
  const cuts = [{ threshold: (sorted[0]?.similarity ?? 1) + 1e-6, matches: 0, others: 0 }];
  let matches = 0;
  for (const [index, { similarity, same }] of sorted.entries()) {
    matches += Number(same);
    const next = sorted[index + 1]?.similarity ?? similarity - 2e-6;
    if (next !== similarity)
      cuts.push({ threshold: (similarity + next) / 2, matches, others: index + 1 - matches });
  }
  return cuts;
}

function cheapest(cuts: Cut[], cost: (cut: Cut) => number): Cut {
  return cuts.reduce((best, cut) => (cost(cut) < cost(best) ? cut : best));
}

/** The threshold that gets most pairs right. */
export function bestThreshold(pairs: ScoredPair[]): number {
  return cheapest(everyCut(pairs), ({ matches, others }) => others - matches).threshold;
}

/** The best threshold when both kinds of pair weigh the same, however many there are, and its error. */
export function balancedCut(pairs: ScoredPair[]): { threshold: number; error: number } {
  const cuts = everyCut(pairs);
  const all = cuts.at(-1)!;
  const errorOf = ({ matches, others }: Cut) => (1 - matches / all.matches + others / all.others) / 2;
  const best = cheapest(cuts, errorOf);
  return { threshold: best.threshold, error: errorOf(best) };
}
