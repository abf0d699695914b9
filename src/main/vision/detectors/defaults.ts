import type { DetectorSettings } from '../../../shared/project.ts';

/** What each kind of detector does unless told otherwise. These are also the settings that it reads. */
export const detectorDefaults = {
  mtcnn: { minFace: 20, thresholds: [0.6, 0.7, 0.7], scaleFactor: 0.709 },
  // As in nagadomi's example.
  lbp: { minFace: 24, scaleFactor: 1.1, minNeighbours: 5 },
  yunet: { threshold: 0.7 },
  yolo: { threshold: 0.35 },
} satisfies Record<string, DetectorSettings>;
