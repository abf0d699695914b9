export interface Weights {
  data: Float32Array;
  shape: number[];
}

/** Reads a TensorFlow.js weights file: raw float32, in the order of its manifest. */
export function readWeights(manifest: Buffer, shard: Buffer): Map<string, Weights> {
  const [group] = JSON.parse(manifest.toString()) as [{ weights: { name: string; shape: number[] }[] }];
  const floats = new Float32Array(Uint8Array.from(shard).buffer);
  let end = 0;
  return new Map(
    group.weights.map(({ name, shape }) => {
      const start = end;
      end += shape.reduce((count, size) => count * size);
      return [name, { data: floats.subarray(start, end), shape }];
    }),
  );
}

/**
 * From [x, y, in, out] to ONNX's [out, in, y, x]. The networks were trained on pictures with x and y swapped;
 * swapping the kernels here spares swapping every picture.
 */
export function toOnnxKernel({ data, shape }: Weights): Weights {
  const [side = 1, , inputs = 1, outputs = 1] = shape;
  const kernel = data.map((_, index) => {
    const x = index % side;
    const y = Math.floor(index / side) % side;
    const input = Math.floor(index / side ** 2) % inputs;
    const output = Math.floor(index / side ** 2 / inputs);
    return data[((x * side + y) * inputs + input) * outputs + output]!;
  });
  return { data: kernel, shape: [outputs, inputs, side, side] };
}

/** A softmax over "no face" and "face" is the sigmoid of their difference. The two are the last axis. */
export function faceMinusBackground({ data, shape }: Weights): Weights {
  const difference = Float32Array.from(
    { length: data.length / 2 },
    (_, i) => data[2 * i + 1]! - data[2 * i]!,
  );
  return { data: difference, shape: [...shape.slice(0, -1), 1] };
}
