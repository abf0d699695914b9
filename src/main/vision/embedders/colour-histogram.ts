import { cropRegion } from '../../../shared/crop.ts';
import { unitVector } from '../../base/matrix.ts';
import type { EmbedderFormat } from '../models/format.ts';
import type { Embedder, Raster } from '../types.ts';

const size = { width: 32, height: 32 };
const steps = 4;
const bins = steps ** 3;

/** Counts colours in the upper and the lower half apart, so that hair is not mixed up with skin and clothes. */
function histogramOf({ data }: Raster): Float32Array {
  const counts = new Float32Array(2 * bins);
  const stepOf = (at: number) => (data[at]! * steps) >> 8;
  for (let at = 0; at < data.length; at += 3) {
    const half = at < data.length / 2 ? 0 : bins;
    counts[half + (stepOf(at) * steps + stepOf(at + 1)) * steps + stepOf(at + 2)]! += 1;
  }
  // Square roots keep one large flat area from deciding everything.
  return unitVector(counts.map(Math.sqrt));
}

/** Needs no model: a baseline, and a way to sort by colour alone. */
export const colourHistogram: Embedder = {
  embed: (picture, faces) =>
    Promise.all(
      faces.map(async (face) => {
        const region = cropRegion(face, { margin: 0.1, lift: 0.1, level: false, square: false });
        return histogramOf(await picture.crop(region, size, 'edge'));
      }),
    ),
};

export const format: EmbedderFormat = { open: async () => colourHistogram };
