import { inBlocks, withWholeBlocks, type Layer } from './mtcnn-weights.ts';

/** With P the pooled output of `layer`, the pooled PRelu is P + scale(Relu(mix(P))). */
export interface PooledFirst {
  layer: Layer;
  mix: Layer;
  scale: Layer;
}

/**
 * Moves a layer's max-pool ahead of its PRelu, which then has a quarter of the values to visit. That is exact for
 * a channel whose slope is not negative. With a negative slope the lowest value may win instead, so such a channel
 * gets a negated twin in one of the block's spare channels. Null if there are too few of those.
 */
export function poolFirst({ kernel, bias, inputs, side }: Layer, slopes: Float32Array): PooledFirst | null {
  const falling = [...slopes.keys()].filter((channel) => slopes[channel]! < 0);
  const channels = inBlocks(bias.length);
  if (bias.length + falling.length > channels) return null;

  const withTwins = (values: Float32Array) => {
    const length = values.length / bias.length;
    const twins = falling.flatMap((channel) => [
      ...values.subarray(channel * length, (channel + 1) * length),
    ]);
    return Float32Array.from([...values, ...twins.map((value) => -value)]);
  };
  const [mix, scale] = [new Float32Array(channels ** 2), new Float32Array(channels ** 2)];
  slopes.forEach((slope, channel) => {
    mix[channel * channels + channel] = -1;
    if (slope < 0) mix[channel * channels + bias.length + falling.indexOf(channel)] = -slope;
    scale[channel * channels + channel] = slope < 0 ? 1 : 1 - slope;
  });
  const pointwise = (weights: Float32Array) => ({
    kernel: weights,
    bias: new Float32Array(channels),
    inputs: channels,
    side: 1,
  });
  return {
    layer: withWholeBlocks({ kernel: withTwins(kernel), bias: withTwins(bias), inputs, side }),
    mix: pointwise(mix),
    scale: pointwise(scale),
  };
}
