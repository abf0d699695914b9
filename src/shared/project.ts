import type { FaceShape, Size } from './geometry.ts';

export const projectKinds = ['anime', 'human', 'whole'] as const;
export type ProjectKind = (typeof projectKinds)[number];

export const faceStates = ['unlabelled', 'suggested', 'confirmed', 'rejected', 'reference'] as const;
export type FaceState = (typeof faceStates)[number];

export const faceOrigins = ['detector', 'person', 'dataset'] as const;
export type FaceOrigin = (typeof faceOrigins)[number];

/** Each detector reads the settings that apply to it and has its own defaults for the rest. */
export interface DetectorSettings {
  /** Smallest face to look for, in original pixels. */
  minFace?: number;
  /** Lowest score to keep. */
  threshold?: number;
  /** MTCNN: lowest score for each of its three stages. */
  thresholds?: [number, number, number];
  /** MTCNN and cascades: the step between pyramid levels. A factor and its inverse mean the same. */
  scaleFactor?: number;
  /** Cascades: overlapping hits that a face needs. */
  minNeighbours?: number;
}

export interface ProjectSettings {
  kind: ProjectKind;
  /** Null in `whole` projects, where each picture is one sample. */
  detector: string | null;
  detectorSettings: DetectorSettings;
  embedder: string;
  /** Faces wanted per label. */
  target: number;
}

export interface Label {
  id: number;
  name: string;
}

export interface LabelCount extends Label {
  suggested: number;
  confirmed: number;
  /** Those of the two that a default export takes: all but the unsure. */
  clean: number;
  references: number;
}

export interface Face extends FaceShape {
  id: number;
  pictureId: number;
  /** The path or URL that the picture was added from. */
  source: string;
  /** A rejected face keeps its label, so that restoring it loses nothing. */
  labelId: number | null;
  state: FaceState;
  /** Tidy has a question about it, and a default export leaves it out. */
  unsure: boolean;
  origin: FaceOrigin;
  /** The detector's score; null for other origins. */
  score: number | null;
  /** Set when a model suggested the label; null when it came from a folder, a keyword or a person. */
  confidence: number | null;
  groupId: number | null;
  /** Changes whenever the crop does, so thumbnails can be cached for ever. */
  thumbnailKey: string;
  /** Text or bars have been found in its picture, which may change its thumbnail. */
  isHemmedIn?: boolean;
}

/** Where a picture came from, beyond its path or URL. */
export interface Provenance {
  page: string | null;
  licence: string | null;
  author: string | null;
  /** The video or animation that the picture is a frame of. */
  video: string | null;
  /** Frames of one track or sequence share this key, which is unique in the project. */
  sequence: string | null;
  /** Seconds into the video. */
  time: number | null;
}

export interface Picture extends Size, Provenance {
  id: number;
  hash: string;
  source: string;
  format: string;
  /** The file ended early and was used as far as it decodes. */
  truncated: boolean;
  /** The label of its folder or keyword. It describes the picture, not every face in it. */
  labelId: number | null;
}

export interface Failure {
  source: string;
  reason: string;
}

export interface FaceFilter {
  labelId?: number;
  /** Without this, every state but `rejected`. */
  states?: FaceState[];
  unsure?: boolean;
  groupId?: number;
  origin?: FaceOrigin;
  /** Part of the source's path or URL. */
  text?: string;
  /** Bounds on the box's longer side, in pixels. */
  minSize?: number;
  maxSize?: number;
}

export const faceSorts = ['added', 'newest', 'label', 'name', 'largest', 'smallest', 'doubtful'] as const;
export type FaceSort = (typeof faceSorts)[number];
