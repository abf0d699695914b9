import type { MixedLabel } from './curate.ts';
import { flawInfo } from './flaws.ts';

export const rejections = [
  'stranger',
  'duplicate',
  'not-a-face',
  'blurred',
  'tiny',
  'dark',
  'bright',
] as const;
export type Rejection = (typeof rejections)[number];

export const tidyReasons = [...rejections, 'relabelled', 'labelled', 'bystander'] as const;
/** Why tidy changed a face. */
export type TidyReason = (typeof tidyReasons)[number];

/** Who tidy takes a face for. An `unsure` one waits for an answer, and a default export leaves it out. */
export type Verdict = 'kept' | 'unsure' | 'stranger' | 'relabelled' | 'labelled' | 'bystander';

export const reasonInfo: Record<TidyReason, { title: string; description: string }> = {
  stranger: { title: 'Someone else', description: 'Does not look like its label, nor plainly like another.' },
  duplicate: { title: 'Copies', description: 'A better copy of the same picture is kept.' },
  'not-a-face': {
    title: 'Not a face',
    description: 'The detector doubted it, and found no face at a second look.',
  },
  blurred: flawInfo.blurred,
  tiny: flawInfo.tiny,
  dark: flawInfo.dark,
  bright: flawInfo.bright,
  relabelled: { title: 'Moved', description: 'Plainly belongs to another label.' },
  labelled: { title: 'Labelled', description: 'Had no label, and plainly matches one.' },
  bystander: { title: 'Bystanders', description: 'The label belongs to another face in the picture.' },
};

/** What one run changed. Only `unsure` is a total: the length of the queue afterwards. */
export interface TidyReport {
  rejected: Partial<Record<Rejection, number>>;
  /** Faces whose label was changed or taken away. */
  relabelled: number;
  labelled: number;
  unsure: number;
  /** Only if there are any. */
  mixed?: MixedLabel[];
  /** Small pictures in which no face was found, and which were taken for one as a whole. Only if there are any. */
  wholePictures?: number;
}

export interface TidyChanges {
  reason: TidyReason;
  faces: { id: number; formerLabelId: number | null }[];
}

/** "Is this Ada?", for each of the faces. */
export interface Questions {
  labelId: number;
  /** Faces to compare with: confirmed ones, then the most typical. */
  examples: number[];
  /** The most useful first. `likely` is the answer that tidy leans towards. */
  faces: { id: number; likely: boolean }[];
}

export interface TidyAnswer {
  id: number;
  labelId: number;
  yes: boolean;
}

export interface TidyCounts {
  /** Faces that neither tidy nor a person has looked at. */
  untidied: number;
  unsure: number;
}

export interface LabelOverview extends TidyCounts {
  id: number;
  bestFaceId: number | null;
  bestFaceIds: number[];
  /** It seems to hold two people. */
  isMixed: boolean;
  /** What none of its faces shows, such as `no profiles`, once they have been tagged. */
  gaps: string[];
  /** The videos that its faces come from. */
  episodes: { video: string; faces: number }[];
  /** The faces that a default export takes. */
  clean: number;
  /** What tidy took out of the label, and why. */
  removed: Partial<Record<TidyReason, number>>;
}

export interface Separation {
  /** The share of labelled faces that fit their own label best. */
  share: number;
  /** The same for each label, worst first. */
  labels: { labelId: number; share: number }[];
  /** The two labels that are taken for each other most, if any are. */
  confused: [number, number] | null;
}

export interface Overview extends TidyCounts {
  labels: LabelOverview[];
  /** Null with fewer than two labels to tell apart. */
  separation: Separation | null;
}
