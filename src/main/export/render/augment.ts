import { randomFor } from '../../base/random.ts';
import type { Raster } from '../../vision/types.ts';

export interface Augmentation {
  flip: boolean;
  /** Degrees. */
  turn: number;
  brightness: number;
  contrast: number;
}

export function augmentationFor(seed: number, faceId: number, copy: number): Augmentation {
  const random = randomFor(seed, 'augment', faceId, copy);
  const between = (low: number, high: number) => Math.round((low + random() * (high - low)) * 1000) / 1000;
  return {
    // A face's first copy is its mirror image, the cheapest way to differ.
    flip: copy % 2 === 1,
    turn: between(2, 12) * (random() < 0.5 ? -1 : 1),
    brightness: between(0.85, 1.15),
    contrast: between(0.85, 1.15),
  };
}

/** All but the turn, which belongs in the cut so that pixels are resampled once. */
export function retouch(
  { data, width, height }: Raster,
  { flip, brightness, contrast }: Augmentation,
): Raster {
  const tones = Uint8ClampedArray.from(
    { length: 256 },
    (_, tone) => (tone * brightness - 128) * contrast + 128,
  );
  const result = new Uint8Array(data.length);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const from = (y * width + (flip ? width - 1 - x : x)) * 3;
      result[to++] = tones[data[from]!]!;
      result[to++] = tones[data[from + 1]!]!;
      result[to++] = tones[data[from + 2]!]!;
    }
  }
  return { data: result, width, height };
}
