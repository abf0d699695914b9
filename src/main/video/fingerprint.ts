import type { Size } from '../../shared/geometry.ts';

/** A frame or a face shrunk to this is enough to tell whether another shows the same. */
export const fingerprintSize: Size = { width: 16, height: 16 };

/** Above this difference, two frames belong to different shots. */
export const cutDifference = 0.12;

/** From 0 for the same pixels to 1 for black against white. */
export function difference(a: Uint8Array, b: Uint8Array): number {
  return a.reduce((sum, value, index) => sum + Math.abs(value - b[index]!), 0) / (255 * a.length);
}
