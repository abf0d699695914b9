import { findLandmarks } from '../detectors/mtcnn/landmarks.ts';
import { openSession, runSession, type Session } from '../onnx/session.ts';
import type { Embedder } from '../types.ts';
import { alignedRegion } from './align.ts';
import { unitVector } from './unit-vector.ts';

const size = { width: 112, height: 112 };

/** `landmarkFile` is MTCNN's last network, opened only for a face that has no landmarks. */
export async function loadHumanFaceEmbedder(file: string, landmarkFile: string): Promise<Embedder> {
  const session = await openSession(file);
  let onet: Promise<Session> | undefined;
  return {
    async embed(picture, faces) {
      const vectors: Float32Array[] = [];
      for (const face of faces) {
        const landmarks =
          face.landmarks ?? (await findLandmarks(await (onet ??= openSession(landmarkFile)), picture, face));
        const crop = await picture.crop(alignedRegion({ ...face, landmarks }), size, 'black');
        const output = await runSession(session, crop.data, [1, size.height, size.width, 3]);
        vectors.push(unitVector(output().data));
      }
      return vectors;
    },
  };
}
