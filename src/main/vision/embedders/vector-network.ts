import { cropRegion } from '../../../shared/crop.ts';
import type { FaceShape, Size } from '../../../shared/geometry.ts';
import { packagePath } from '../../base/locations.ts';
import { unitVector } from '../../base/matrix.ts';
import { findLandmarks } from '../detectors/mtcnn/landmarks.ts';
import { openSession, runSession, type Session } from '../onnx/session.ts';
import { fixedSizeOf, imageInputOf } from '../onnx/signature.ts';
import { toFloats, type Normalisation } from '../pixels/planes.ts';
import type { Embedder, OpenPicture, Raster } from '../types.ts';
import { alignedRegion } from './align.ts';

export interface VectorNetworkOptions extends Partial<Normalisation> {
  /** The input's side, if the model leaves it free. */
  size: number;
  /** `square`: a square around the box. `box`: the box, squeezed. `aligned`: the ArcFace template. */
  crop: 'square' | 'box' | 'aligned';
  margin?: number;
  lift?: number;
}

let landmarkNetwork: Promise<Session> | undefined;

async function withLandmarks(picture: OpenPicture, face: FaceShape): Promise<FaceShape> {
  if (face.landmarks) return face;
  landmarkNetwork ??= openSession(packagePath('resources', 'models', 'fetched', 'mtcnn', 'onet.onnx'));
  return { ...face, landmarks: await findLandmarks(await landmarkNetwork, picture, face) };
}

async function cutFace(
  picture: OpenPicture,
  face: FaceShape,
  size: Size,
  options: VectorNetworkOptions,
): Promise<Raster> {
  const { crop, margin = 0, lift = 0 } = options;
  if (crop === 'aligned')
    return picture.crop(alignedRegion(await withLandmarks(picture, face)), size, 'black');
  return picture.crop(
    cropRegion(face, { margin, lift, level: false, square: crop === 'square' }),
    size,
    'edge',
  );
}

/** Any network from a picture to a vector. One that takes bytes gets them as they are: RGB, a pixel at a time. */
export async function loadVectorNetwork(file: string, options: VectorNetworkOptions): Promise<Embedder> {
  const session = await openSession(file);
  const input = imageInputOf(session);
  if (!input) throw new Error('it does not take one colour picture');
  const size = fixedSizeOf(session) ?? { width: options.size, height: options.size };
  const shape = input.interleaved ? [1, size.height, size.width, 3] : [1, 3, size.height, size.width];
  const { channelOrder = 'rgb', mean = [0, 0, 0], deviation = [1, 1, 1] } = options;
  return {
    async embed(picture, faces) {
      const vectors: Float32Array[] = [];
      // One at a time: on one thread a batch is no faster, and it falls out of the processor's cache.
      for (const face of faces) {
        const crop = await cutFace(picture, face, size, options);
        const values =
          input.type === 'uint8'
            ? crop.data
            : toFloats(crop, { channelOrder, mean, deviation }, input.interleaved);
        vectors.push(unitVector((await runSession(session, values, shape))().data));
      }
      return vectors;
    },
  };
}
