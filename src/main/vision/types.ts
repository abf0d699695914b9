import type { Padding, Region } from '../../shared/crop.ts';
import type { Box, FaceShape, Point, Size } from '../../shared/geometry.ts';
import type { DetectorSettings } from '../../shared/project.ts';

/** Packed 8-bit sRGB, three bytes a pixel. */
export interface Raster extends Size {
  data: Uint8Array;
}

/** A picture, upright and flattened on white. Its size is the original's; pixels are decoded on demand. */
export interface OpenPicture extends Size {
  /** Judged from the bytes: `jpeg`, `png`, `heic` and so on. */
  format: string;
  /** Known once any pixels have been decoded. */
  readonly truncated: boolean;
  /** The whole picture at exactly this size. */
  resized(size: Size): Promise<Raster>;
  /** The region at exactly this size, cut from enough of the original's detail to fill it. */
  crop(region: Region, size: Size, padding: Padding): Promise<Raster>;
}

/** All that a detector needs of a picture. */
export type Scalable = Pick<OpenPicture, 'width' | 'height' | 'resized'>;

export interface Detection {
  /** Around the face as it lies in the picture. */
  box: Box;
  score: number;
  landmarks: Point[] | null;
  /** Set where the picture lies on its side or head: 90, 180 or -90 degrees clockwise. */
  turn?: number;
}

/** A thorough search looks again, closer or turned, where the first look gives reason to. */
export type Effort = 'thorough' | 'one look';

export interface Detector {
  /** Best first, in original pixels. */
  detect(picture: Scalable, settings: DetectorSettings, effort?: Effort): Promise<Detection[]>;
}

export interface Embedder {
  /** A unit vector for each face. */
  embed(picture: OpenPicture, faces: FaceShape[]): Promise<Float32Array[]>;
}

/** What distances mean for one embedder's vectors. */
export interface VectorScale {
  /** Cosine distance up to which average-linkage groups hold one identity. */
  groupDistance: number;
  /** Cosine similarity from which two faces are taken for one identity. */
  matchSimilarity: number;
}
