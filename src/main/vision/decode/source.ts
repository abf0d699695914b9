import type { Size } from '../../../shared/geometry.ts';
import type { Raster } from '../types.ts';

export interface Rows {
  top: number;
  height: number;
}

/** A picture whose header has been read. Its size is the upright one. */
export interface PictureSource extends Size {
  truncated: boolean;
  /** What had to be guessed to decode it. */
  note?: string;
  /** Decodes all of it, about as large as `least` or larger; smaller than the original only where that saves time. */
  decode(least: Size): Promise<Raster>;
  /** Decodes some rows at full detail. Only where that is quicker than decoding all. */
  decodeRows?(rows: Rows): Promise<Raster>;
}

/** Whether a raster of the whole picture has the detail for `least`, give or take rounding. */
export function isEnough(raster: Size, least: Size): boolean {
  return raster.width + 1 >= least.width && raster.height + 1 >= least.height;
}
