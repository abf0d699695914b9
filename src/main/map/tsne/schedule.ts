export interface Step {
  /** How much stronger than t-SNE's own the pull between neighbours is. */
  exaggeration: number;
  momentum: number;
}

const repeat = (count: number, step: (share: number) => Step): Step[] =>
  Array.from({ length: count }, (_, at) => step(at / count));

/** Neighbours gather under a strong pull, the pull fades, the map spreads, and then it comes to rest. */
function schedule(strongest: number, momentum: number, gathering: number, spreading: number): Step[] {
  return [
    ...repeat(gathering, () => ({ exaggeration: strongest, momentum })),
    ...repeat(gathering / 3, (share) => ({ exaggeration: strongest ** (1 - share), momentum })),
    ...repeat(spreading, () => ({ exaggeration: 1, momentum })),
    ...repeat(25, () => ({ exaggeration: 1, momentum: 0.6 })),
  ];
}

export const wholeMapSteps = schedule(12, 0.94, 120, 215);
export const newFaceSteps = schedule(4, 0.7, 15, 30);
