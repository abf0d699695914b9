import type { Size } from '../../../shared/geometry.ts';
import type { Raster } from '../types.ts';

/** A picture whose header has been read. Its size is the upright one. */
export interface PictureSource extends Size {
  truncated: boolean;
  /** Decodes all of it, no smaller than `least`; smaller than the original only where that saves time. */
  decode(least: Size): Promise<Raster>;
}
