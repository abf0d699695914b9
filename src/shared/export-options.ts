import type { Flaw } from './flaws.ts';
import type { FaceCrop, FramingChoice } from './framing.ts';

/** A number for each of train, val and test. Without a split, everything is in the first. */
export type PerSplit = [number, number, number];

export const trainerIds = ['kohya-sdxl', 'kohya-sd15', 'ai-toolkit', 'onetrainer', 'diffusers'] as const;
export type TrainerId = (typeof trainerIds)[number];

/** Every setting of an export but its format, which may overrule some of them. */
export interface ExportOptions extends FaceCrop {
  framing: FramingChoice;
  /** The longer side of a crop, in pixels. */
  size: number;
  /** In place of `size`: each crop keeps its source's own size, up to the area of a square of this side. */
  resolution: number | null;
  /** Whose config is written. */
  trainer: TrainerId | null;
  encoding: 'jpeg' | 'png';
  quality: number;
  /** The names to export. Empty for all of them. */
  labels: string[];
  confirmedOnly: boolean;
  /** Also export the labelled faces that tidy is unsure of. */
  unsure: boolean;
  /** Also export the faces that have no label, as one more class. */
  unlabelled: boolean;
  /** Boxes: every real face in an exported picture has one, of the class `face`. */
  oneClass: boolean;
  /** Faces with any of these flaws are left out. */
  without: Flaw[];
  /** Labels with fewer faces are left out. */
  minFaces: number;
  /** Percentages. */
  split: PerSplit | null;
  splitBy: 'face' | 'identity';
  /** Pictures that came in a dataset's train, val or test part stay in it. */
  givenSplits: boolean;
  /** Keep the labels that are too small for every split even where that upsets the format's readers. */
  keepSmall: boolean;
  /** Copies raise each label to this many in the training split. */
  balance: number | 'max' | null;
  /** Each label is trimmed to this many in the training split. */
  cap: number | null;
  augment: boolean;
  seed: number;
  /** Also write a ready classifier, and score it on the test split. */
  classifier: boolean;
  /** `{label}` stands for the label, and `{tags}` for what varies. */
  caption: string;
  /** facenet: rows of the triplets file. */
  triplets: number;
}
