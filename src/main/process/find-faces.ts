import { wholeBox, type FaceShape } from '../../shared/geometry.ts';
import type { ProjectSettings } from '../../shared/project.ts';
import { shapeOf } from '../vision/detectors/turns.ts';
import { loadDetector, loadEmbedder } from '../vision/models/registry.ts';
import { loadSharp } from '../vision/sharp.ts';
import type { Effort, OpenPicture } from '../vision/types.ts';

export interface FoundFace extends FaceShape {
  score: number | null;
}

/** Stored with each picture, to tell which ones a change of detector or settings has yet to reach. */
export function detectionKey({ detector, detectorSettings }: ProjectSettings): string {
  const settings = Object.entries(detectorSettings).sort(([a], [b]) => a.localeCompare(b));
  return [detector ?? 'whole', ...settings.map(([name, value]) => `${name}=${value}`)].join(' ');
}

export async function loadModels({ detector, embedder }: ProjectSettings): Promise<void> {
  // Here, so that a library which does not load is not taken for damage in each picture.
  loadSharp();
  await Promise.all([detector && loadDetector(detector), loadEmbedder(embedder)]);
}

export async function findFaces(
  picture: OpenPicture,
  settings: ProjectSettings,
  effort?: Effort,
): Promise<FoundFace[]> {
  if (settings.detector === null) return [{ box: wholeBox(picture), angle: 0, landmarks: null, score: null }];
  const detector = await loadDetector(settings.detector);
  const detections = await detector.detect(picture, settings.detectorSettings, effort);
  return detections.map((detection) => ({ ...shapeOf(detection), score: detection.score }));
}
