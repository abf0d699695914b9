export interface GroupSettings {
  /** From 0, for few large groups, to 1, for many pure ones. */
  strictness: number;
  /** Also group faces whose label is only suggested, as a folder's is. */
  includeSuggested: boolean;
}

export const defaultGroupSettings: GroupSettings = { strictness: 0.5, includeSuggested: false };

export interface Group {
  id: number;
  /** The faces that are still to be named. */
  size: number;
  /** A few of them, to show. */
  sample: number[];
}

export interface Suggestion {
  id: number;
  /** Null for "unknown": no label fits well enough. */
  labelId: number | null;
  confidence: number;
}

export interface Mislabelled {
  id: number;
  labelId: number;
  /** How sure the model is that the label is wrong. */
  doubt: number;
  /** The label that the face looks like instead, if any. */
  betterLabelId: number | null;
}

export interface LookAlikes {
  /** The label with fewer faces, which a merge gives up. */
  fromId: number;
  intoId: number;
  /** The share of one label's faces that fit the other about as well. */
  likeness: number;
}

/** A label that seems to hold two people. */
export interface MixedLabel {
  labelId: number;
  /** Those of the one who has fewer. */
  faceIds: number[];
}

export interface PictureCopy {
  pictureId: number;
  hash: string;
  source: string;
  width: number;
  height: number;
  faceIds: number[];
}

/** Copies of one picture, the best first. */
export type DuplicateSet = PictureCopy[];
