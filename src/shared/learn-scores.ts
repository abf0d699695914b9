export interface RocPoint {
  /** The share of different pairs that were accepted. */
  far: number;
  /** The share of matching pairs that were accepted. */
  tar: number;
}

export interface Verification {
  pairs: number;
  folds: number;
  /** The mean over folds, each judged at the threshold that suits the others best. */
  accuracy: number;
  deviation: number;
  precision: number;
  recall: number;
  auc: number;
  /** By false accept rate: `0.1`, `0.01` and `0.001`. */
  tarAtFar: Record<string, number>;
  /** The cosine similarity that gets most of all the pairs right. */
  threshold: number;
  roc: RocPoint[];
}

export interface PairsScore extends Verification {
  /** Pictures in which no face was found. Their middle was used. */
  withoutFace: string[];
}

export interface Confusion {
  labels: [string, string];
  /** Faces of either label whose nearest face has the other. */
  count: number;
  /** Those faces, each followed by its nearest. */
  faceIds: number[];
}

export interface Retrieval {
  /** By rank: `1`, `10` and `20`. */
  recallAt: Record<string, number>;
  nmi: number;
  confusions: Confusion[];
}

export interface ProjectScore extends Verification, Retrieval {
  vectors: string;
  faces: number;
  labels: number;
  /** The share of faces that the judge would name rightly, in all and for each label, worst first. */
  naming: { share: number; labels: { label: string; share: number }[] } | null;
}

export const sequenceUnits = ['sequence', 'video'] as const;
export type SequenceUnit = (typeof sequenceUnits)[number];

export interface Ranking {
  /** The sequence or video. */
  name: string;
  label: string;
  /** Of its own label, from 1. Null when that is not in the top five. */
  rank: number | null;
  top: { label: string; similarity: number }[];
  faceIds: number[];
}

export interface SequenceScore {
  vectors: string;
  identities: number;
  queries: number;
  top1: number;
  top5: number;
  /** The mean of 100, 90, 80, 70 or 60 for a hit at rank 1 to 5, and 0 for a miss. */
  score: number;
  rankings: Ranking[];
}

export interface ScoreChoices {
  /** An embedder's id, `imported:NAME` or `taught`. The default is the untaught vectors that the project uses. */
  vectors?: string;
  /** Counts every labelled face on its own, even repeats and those whose label a model chose. */
  everyFace?: boolean;
}
