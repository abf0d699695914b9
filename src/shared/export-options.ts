import type { Flaw } from './flaws.ts';
import type { FaceCrop, Framing } from './framing.ts';

/** A number for each of train, val and test. Without a split, everything is in the first. */
export type PerSplit = [number, number, number];

/** Every setting of an export but its format, which may overrule some of them. */
export interface ExportOptions extends FaceCrop {
  framing: Framing;
  /** The longer side of a crop, in pixels. */
  size: number;
  encoding: 'jpeg' | 'png';
  quality: number;
  /** The names to export. Empty for all of them. */
  labels: string[];
  confirmedOnly: boolean;
  /** Also export the labelled faces that tidy is unsure of. */
  unsure: boolean;
  /** Also export the faces that have no label, as one more class. */
  unlabelled: boolean;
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
  /** kohya: `{label}` stands for the label. */
  caption: string;
  /** facenet: rows of the triplets file. */
  triplets: number;
}
