import { clamp } from '../../../shared/geometry.ts';

const kernels = {
  linear: { radius: 1, weight: (x: number) => Math.max(0, 1 - x) },
  // Catmull-Rom: sharp, and it leaves pixels as they are at a scale of 1.
  cubic: {
    radius: 2,
    weight: (x: number) =>
      x < 1 ? (1.5 * x - 2.5) * x * x + 1 : x < 2 ? ((2.5 - 0.5 * x) * x - 4) * x + 2 : 0,
  },
};
export type Kernel = keyof typeof kernels;

/** Along one axis, output pixel `i` is the `taps` source pixels from `starts[i]`, weighted. */
export interface Filter {
  taps: number;
  starts: Int32Array;
  weights: Float32Array;
}

/** Maps `length` source pixels from `from` onto `count` pixels. Past 0 and `limit`, the edge repeats. */
export function filterFor(
  from: number,
  length: number,
  count: number,
  limit: number,
  kernel: Kernel,
): Filter {
  const { radius, weight } = kernels[kernel];
  const step = length / count;
  // Widening the kernel when shrinking is what prevents aliasing.
  const spread = clamp(step, 1, limit);
  const reach = Math.ceil(2 * radius * spread);
  const taps = Math.min(reach, limit);
  const starts = new Int32Array(count);
  const weights = new Float32Array(count * taps);
  for (let i = 0; i < count; i++) {
    const centre = from + (i + 0.5) * step - 0.5;
    const first = Math.floor(centre - radius * spread) + 1;
    const start = (starts[i] = clamp(first, 0, limit - taps));
    let total = 0;
    for (let at = first; at < first + reach; at++) {
      const share = weight(Math.abs(at - centre) / spread);
      weights[i * taps + clamp(at, 0, limit - 1) - start]! += share;
      total += share;
    }
    for (let tap = i * taps; tap < (i + 1) * taps; tap++) weights[tap]! /= total;
  }
  return { taps, starts, weights };
}
