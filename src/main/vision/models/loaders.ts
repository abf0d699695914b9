import { packagePath } from '../../locations.ts';
import type { Detector, Embedder } from '../types.ts';
import type { DetectorInfo, EmbedderInfo } from './model-info.ts';

export const detectorLoaders: Record<DetectorInfo['format'], (model: DetectorInfo) => Promise<Detector>> = {
  mtcnn: async ({ file }) => (await import('../detectors/mtcnn/mtcnn.ts')).loadMtcnn(file!),
};

export const embedderLoaders: Record<EmbedderInfo['format'], (model: EmbedderInfo) => Promise<Embedder>> = {
  'human-face': async ({ file }) =>
    (await import('../embedders/human-face.ts')).loadHumanFaceEmbedder(
      file!,
      packagePath('resources/models/fetched/mtcnn/onet.onnx'),
    ),
  'colour-histogram': async () => (await import('../embedders/colour-histogram.ts')).colourHistogram,
};
