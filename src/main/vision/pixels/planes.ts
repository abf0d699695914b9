import type { Raster } from '../types.ts';

/** How a network wants its floats: (byte - mean) / deviation, with both listed in the network's channel order. */
export interface Normalisation {
  channelOrder: 'rgb' | 'bgr';
  mean: readonly number[];
  deviation: readonly number[];
}

/** The raster as floats: a plane for each channel, or with `interleaved`, a pixel at a time. */
export function toFloats(
  { data }: Raster,
  { channelOrder, mean, deviation }: Normalisation,
  interleaved = false,
): Float32Array {
  const floats = new Float32Array(data.length);
  const step = interleaved ? 3 : 1;
  for (let channel = 0; channel < 3; channel++) {
    const [offset, scale] = [mean[channel]!, 1 / deviation[channel]!];
    let to = interleaved ? channel : (channel * data.length) / 3;
    for (
      let from = channelOrder === 'rgb' ? channel : 2 - channel;
      from < data.length;
      from += 3, to += step
    ) {
      floats[to] = (data[from]! - offset) * scale;
    }
  }
  return floats;
}
