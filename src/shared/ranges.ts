/** What a number may be. A call's schema and its command's option are both made from it, so they cannot disagree. */
export interface Range {
  lowest: number;
  highest: number;
  whole?: boolean;
  /** A further condition, with words that follow "it" and say what it is. */
  also?: { holds(value: number): boolean; words: string };
}

export const ranges = {
  fraction: { lowest: 0, highest: 1 },
  angle: { lowest: -180, highest: 180 },
  target: { lowest: 1, highest: 1_000_000, whole: true },
  minFace: { lowest: 8, highest: 10_000 },
  minNeighbours: { lowest: 0, highest: 100, whole: true },
  scaleFactor: {
    lowest: 0.25,
    highest: 4,
    // Close to 1, the pyramid would have no end.
    also: { holds: (factor) => Math.abs(factor - 1) >= 0.02, words: 'must not be within 0.02 of 1' },
  },
} satisfies Record<string, Range>;
