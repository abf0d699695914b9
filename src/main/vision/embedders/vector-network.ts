import { cropRegion, defaultCropStyles } from '../../../shared/crop.ts';
import { areaOf, type FaceShape, type Size } from '../../../shared/geometry.ts';
import { UserError } from '../../base/errors.ts';
import { batchesOf } from '../../base/lists.ts';
import { packagePath } from '../../base/locations.ts';
import { rowOf, unitVector } from '../../base/matrix.ts';
import { findLandmarks } from '../detectors/mtcnn/landmarks.ts';
import type { Candidate, EmbedderFormat } from '../models/format.ts';
import type { ModelHints } from '../models/hints.ts';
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
  /** Turn the crop so that the eyes are level, where they are known. */
  level?: boolean;
  /** How many faces it takes at once. Most networks gain nothing by that, and in some the faces would affect each other. */
  batch?: number;
}

let landmarkNetwork: Promise<Session> | undefined;

async function withLandmarks(picture: OpenPicture, face: FaceShape): Promise<FaceShape> {
  // Two points are the eyes of a drawn face, too few to align by.
  if (face.landmarks && face.landmarks.length !== 2) return face;
  landmarkNetwork ??= openSession(packagePath('resources', 'models', 'fetched', 'mtcnn', 'onet.onnx'));
  return { ...face, landmarks: await findLandmarks(await landmarkNetwork, picture, face) };
}

async function cutFace(
  picture: OpenPicture,
  face: FaceShape,
  size: Size,
  options: VectorNetworkOptions,
): Promise<Raster> {
  const { crop, margin = 0, lift = 0, level = false } = options;
  if (crop === 'aligned')
    return picture.crop(alignedRegion(await withLandmarks(picture, face)), size, 'black');
  return picture.crop(cropRegion(face, { margin, lift, level, square: crop === 'square' }), size, 'edge');
}

/** Any network from a picture to a vector. One that takes bytes gets them as they are: RGB, a pixel at a time. */
export async function loadVectorNetwork(file: string, options: VectorNetworkOptions): Promise<Embedder> {
  const session = await openSession(file);
  const input = imageInputOf(session);
  if (!input) throw new Error('it does not take one colour picture');
  const size = fixedSizeOf(session) ?? { width: options.size, height: options.size };
  const shape = input.interleaved ? [size.height, size.width, 3] : [3, size.height, size.width];
  const { channelOrder = 'rgb', mean = [0, 0, 0], deviation = [1, 1, 1], batch = 1 } = options;
  const length = areaOf(size) * 3;
  return {
    async embed(picture, faces) {
      const vectors: Float32Array[] = [];
      for (const some of batchesOf(faces, batch)) {
        const values = new (input.type === 'uint8' ? Uint8Array : Float32Array)(some.length * length);
        for (const [at, face] of some.entries()) {
          const crop = await cutFace(picture, face, size, options);
          values.set(
            input.type === 'uint8'
              ? crop.data
              : toFloats(crop, { channelOrder, mean, deviation }, input.interleaved),
            at * length,
          );
        }
        const { data } = (await runSession(session, values, [some.length, ...shape]))();
        const rows = { data, dimensions: data.length / some.length };
        vectors.push(...some.map((_, row) => unitVector(rowOf(rows, row))));
      }
      return vectors;
    },
  };
}

const cropsByKind = { anime: 'square', human: 'aligned', whole: 'box' } as const;
/** A network that takes bytes is most likely a fine-tuned copy of ours, and wants the same crop. */
const ownFraming = { margin: 0.35, lift: 0.12 };

function normalisationFrom({ channelOrder = 'rgb', mean, deviation }: ModelHints): Normalisation {
  if (!mean || !deviation)
    throw new UserError('state the mean and deviation that it was trained with, such as 127.5 and 128');
  // PyTorch recipes give both as fractions of 255, and no deviation of bytes is below 1.
  const unit = deviation.every((value) => value < 1) ? 255 : 1;
  const inBytes = (values: number[]) => values.map((value) => value * unit);
  return { channelOrder, mean: inBytes(mean), deviation: inBytes(deviation) };
}

function optionsFor({ input, hints }: Candidate): VectorNetworkOptions {
  const size = input.width ?? hints.size;
  if (!size) throw new UserError('state the size of picture that it was trained on');
  const { kind, crop = cropsByKind[kind ?? 'anime'] } = hints;
  const square = input.type === 'uint8' ? ownFraming : defaultCropStyles[kind ?? 'human'];
  const usual = crop === 'square' ? square : undefined;
  const framing = { size, crop, margin: hints.margin ?? usual?.margin, lift: hints.lift ?? usual?.lift };
  return input.type === 'uint8'
    ? { ...framing, level: hints.level, batch: hints.batch }
    : { ...normalisationFrom(hints), ...framing };
}

export const format: EmbedderFormat<VectorNetworkOptions> = {
  open: loadVectorNetwork,
  added: {
    description: 'A network from a picture to a vector.',
    kinds: ['anime', 'human', 'whole'],
    async recognise(candidate) {
      const longAxes = (await candidate.outputShape()).filter((length) => length > 1);
      return longAxes.length === 1 ? { options: optionsFor(candidate) } : null;
    },
  },
};
