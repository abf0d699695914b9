import type { InferenceSession } from 'onnxruntime-node';
import type { Raster } from '../types.ts';

export interface Description {
  /** Of unit length, and comparable with a sentence's. */
  vector: Float32Array | null;
  tags: string[];
}

/** A kind of model that says what a face shows, rather than who it is. */
export interface Describer {
  /** Of the square that it is shown. */
  side: number;
  open(
    file: string,
    options?: InferenceSession.SessionOptions,
  ): Promise<(pixels: Raster) => Promise<Description>>;
}
