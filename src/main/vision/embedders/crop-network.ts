import { cropRegion } from '../../../shared/crop.ts';
import { openSession, runSession } from '../onnx/session.ts';
import type { Embedder } from '../types.ts';
import { unitVector } from './unit-vector.ts';

export interface CropNetworkOptions {
  size: number;
  margin: number;
  lift: number;
  /** Squeeze the box into the input, instead of cutting a square around it. */
  squeeze?: boolean;
}

/** A network of our own form: bytes in, as [N, size, size, 3] RGB, and a vector out. */
export async function loadCropNetwork(
  file: string,
  { size, margin, lift, squeeze }: CropNetworkOptions,
): Promise<Embedder> {
  const session = await openSession(file);
  return {
    async embed(picture, faces) {
      const vectors: Float32Array[] = [];
      for (const face of faces) {
        const region = cropRegion(face, { margin, lift, level: false, square: !squeeze });
        const crop = await picture.crop(region, { width: size, height: size }, 'edge');
        const output = await runSession(session, crop.data, [1, size, size, 3]);
        vectors.push(unitVector(output().data));
      }
      return vectors;
    },
  };
}
