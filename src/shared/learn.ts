export const lossNames = ['triplet', 'contrastive', 'bce', 'group'] as const;
export type LossName = (typeof lossNames)[number];

export const negativeChoices = ['semi-hard', 'hard', 'random'] as const;
export type Negatives = (typeof negativeChoices)[number];

export const optimiserNames = ['sgd', 'adagrad', 'rmsprop', 'adam'] as const;
export type OptimiserName = (typeof optimiserNames)[number];

export interface TeachSettings {
  loss: LossName;
  /** Triplet: in squared distance. Contrastive: in distance. */
  margin: number;
  negatives: Negatives;
  /** Triplet: positives and negatives keep the vectors that the last epoch left them with. */
  recycle: boolean;
  /** Group Loss: the faces of each label in a batch whose label is given. */
  anchors: number;
  /** Group Loss: rounds of replicator dynamics. */
  refinements: number;
  identities: number;
  facesEach: number;
  /** Never more than the embedder gives. */
  dimensions: number;
  optimiser: OptimiserName;
  learningRate: number;
  epochs: number;
  seed: number;
  /** How far the result lies from the first weights to the trained ones. All the way harms people with no label yet. */
  strength: number;
}

export const teachLimits = {
  margin: [0, 4],
  anchors: [0, 31],
  refinements: [0, 10],
  identities: [2, 64],
  facesEach: [2, 32],
  dimensions: [2, 1024],
  learningRate: [1e-6, 100],
  epochs: [1, 1000],
  seed: [0, 2 ** 31 - 1],
  strength: [0.05, 1],
} as const;

export const usualLearningRates: Record<OptimiserName, number> = {
  sgd: 0.3,
  adagrad: 0.01,
  rmsprop: 0.0005,
  adam: 0.001,
};

export const usualMargin = (loss: LossName): number => (loss === 'contrastive' ? 1.3 : 0.2);

/** The choices, with the usual value for all that they leave open. */
export function teachSettings(choices: Partial<TeachSettings> = {}): TeachSettings {
  const { loss = 'bce', optimiser = 'adam' } = choices;
  return {
    loss,
    margin: usualMargin(loss),
    negatives: 'semi-hard',
    recycle: false,
    anchors: 1,
    refinements: 2,
    identities: 12,
    facesEach: 5,
    dimensions: 256,
    optimiser,
    learningRate: usualLearningRates[optimiser],
    epochs: 20,
    seed: 1,
    strength: 0.5,
    ...choices,
  };
}

export interface EpochPoint {
  epoch: number;
  loss: number;
  /** Pair errors on the validation faces. */
  validationError: number;
}

/** What a running job shows. */
export interface Curves {
  epochs: number;
  /** The validation error without a projection. */
  untaughtError: number;
  points: EpochPoint[];
}

export interface Errors {
  /** The mean of two shares: matching pairs that were missed, and other pairs that were taken for a match. */
  pairError: number;
  /** The share of faces whose best-fitting label is not their own. */
  namingError: number;
}

export type Verdict = 'better' | 'not-better' | 'within-chance' | 'names-worse' | 'behind-current';

export const verdictTexts: Record<Verdict, string> = {
  better: 'It makes fewer errors on faces that it never saw.',
  'not-better': 'It makes no fewer errors than the untaught vectors.',
  'within-chance': 'Its gain is small enough to be chance. More labelled faces would tell.',
  'names-worse': 'It tells pairs apart better, but gives more faces the wrong label.',
  'behind-current': 'The projection already in use does at least as well on the same faces.',
};

export interface Trial {
  settings: TeachSettings;
  validationError: number;
}

export interface TeachReport {
  settings: TeachSettings;
  labels: number;
  faces: { training: number; validation: number; heldOut: number };
  curves: Curves;
  /** The epoch with the fewest validation errors, whose weights are the result. */
  keptEpoch: number;
  /** On the held-out faces. */
  before: Errors;
  after: Errors;
  /** The standard error of the difference in `pairError`. */
  standardError: number;
  verdict: Verdict;
  adopted: boolean;
  /** Thresholds fitted to the projected vectors. */
  scale: { groupDistance: number; matchSimilarity: number };
  /** What the search tried, best first. */
  trials: Trial[];
}

export interface TeachStatus {
  /** The embedder or imported signatures that the project works from, and all that it could. */
  source: string;
  sources: string[];
  inUse: TeachReport | null;
  last: TeachReport | null;
  lastIsInUse: boolean;
  /** A run that was stopped, and can be resumed. */
  stopped: { epoch: number; epochs: number } | null;
}

/** `12.3%`. */
export function percent(share: number, digits = 1): string {
  return `${(100 * share).toFixed(digits)}%`;
}

/** `40% fewer`, `5% more` or `no change`. */
export function changeInErrors(before: number, after: number): string {
  if (Math.abs(after - before) < 1e-4) return 'no change';
  if (before === 0) return 'more';
  return `${percent(Math.abs(after - before) / before, 0)} ${after < before ? 'fewer' : 'more'}`;
}
