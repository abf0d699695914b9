/** `auto` tells a tree of sequences from a folder per label by its depth. */
export const layouts = ['auto', 'folders', 'sequences'] as const;
export type Layout = (typeof layouts)[number];

/** The part of a dataset that a picture came in. */
export type GivenSplit = 'train' | 'val' | 'test';

export interface VideoOptions {
  /** Frames looked at per second. */
  fps: number;
  /** Look at the first frame of each shot instead. */
  scenes: boolean;
  /** Frames kept of each track. */
  perTrack: number;
}

export const defaultVideoOptions: VideoOptions = { fps: 4, scenes: false, perTrack: 3 };
export const videoLimits = { fps: { min: 0.01, max: 120 }, perTrack: { min: 1, max: 100 } };

export interface AddOptions extends Partial<VideoOptions> {
  /** One label for everything, in place of folder names. */
  label?: string;
  /** False brings everything in unlabelled. */
  labels?: boolean;
  /** A CSV of file names and labels. */
  labelsFile?: string;
  /** The code page of text files and of names in archives, where they are not Unicode. */
  encoding?: string;
  layout?: Layout;
  /** Leave originals where they are, instead of copying them into the project. */
  link?: boolean;
}
