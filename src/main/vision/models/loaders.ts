// Each format's code is imported when it is first used, so that listing models loads no native library.
import type { Detector, Embedder } from '../types.ts';
import type { DetectorForm, EmbedderForm } from './model-info.ts';

export async function openDetector(form: DetectorForm, file: string): Promise<Detector> {
  switch (form.format) {
    case 'mtcnn':
      return (await import('../detectors/mtcnn/mtcnn.ts')).loadMtcnn(file);
    case 'lbp':
      return (await import('../detectors/cascade/cascade.ts')).loadCascade(file);
    case 'yunet':
      return (await import('../detectors/yunet.ts')).loadYunet(file);
    case 'yolo':
      return (await import('../detectors/yolo.ts')).loadYolo(file, form.options.size);
    case 'boxes':
      return (await import('../detectors/box-network.ts')).loadBoxNetwork(file, form.options);
  }
}

export async function openEmbedder(form: EmbedderForm, file: string): Promise<Embedder> {
  switch (form.format) {
    case 'histogram':
      return (await import('../embedders/colour-histogram.ts')).colourHistogram;
    case 'vector':
      return (await import('../embedders/vector-network.ts')).loadVectorNetwork(file, form.options);
  }
}
