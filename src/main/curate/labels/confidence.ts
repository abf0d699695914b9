import type { VectorScale } from '../../vision/types.ts';
import type { LabelFit } from './match.ts';

/** The gain in fit that multiplies the odds by e. */
export function stepOf({ matchSimilarity }: VectorScale): number {
  return (1 - matchSimilarity) / 12;
}

/** A softmax over the labels and "unknown", which competes as a label that fits by exactly the model's threshold. */
export function confidenceIn(fit: number, all: LabelFit[], scale: VectorScale): number {
  const odds = (rival: number) => Math.exp((rival - fit) / stepOf(scale));
  return 1 / all.reduce((sum, rival) => sum + odds(rival.fit), odds(scale.matchSimilarity));
}

/** The best label and the confidence in it, or null and the confidence that it is none of them. */
export function verdictOn(
  fits: LabelFit[],
  scale: VectorScale,
): { labelId: number | null; confidence: number } {
  const [best] = fits;
  return best && best.fit >= scale.matchSimilarity
    ? { labelId: best.labelId, confidence: confidenceIn(best.fit, fits, scale) }
    : { labelId: null, confidence: confidenceIn(scale.matchSimilarity, fits, scale) };
}
