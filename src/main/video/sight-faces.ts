import { cropRegion } from '../../shared/crop.ts';
import { defaultFaceCrop, frameFace, intruderIn } from '../../shared/framing.ts';
import { areaOf, wholeBox, type Point } from '../../shared/geometry.ts';
import type { ProjectSettings } from '../../shared/project.ts';
import { reasonOf } from '../base/errors.ts';
import { miniatureSide } from '../curate/links/fingerprint.ts';
import { defineTask } from '../jobs/task.ts';
import { bestFit } from '../process/best-fit.ts';
import { findFaces, loadModels, type FoundFace } from '../process/find-faces.ts';
import { loadEmbedder } from '../vision/models/registry.ts';
import { greyOf } from '../vision/pixels/grey.ts';
import { resizeRaster } from '../vision/pixels/resample.ts';
import { findText, loadTextModel } from '../vision/surroundings/text.ts';
import type { Raster } from '../vision/types.ts';
import { fingerprintSize } from './fingerprint.ts';
import { openSent, type SentImage } from './sent-image.ts';

/** A face in one frame. */
export interface Sighting extends FoundFace {
  vector: Float32Array;
  fingerprint: Uint8Array;
  /** In grey. A whole frame has none, since it is another picture once the camera has moved. */
  miniature?: Uint8Array;
  /** Only compares sightings of one track. */
  quality: number;
  /** Its crop cannot keep clear of text. */
  isCovered: boolean;
  /** It is the frame's most prominent face. */
  leads: boolean;
}

export interface SightedFrame {
  fingerprint: Uint8Array;
  sightings: Sighting[];
}

const judgedSize = { width: 64, height: 64 };
const miniatureSize = { width: miniatureSide, height: miniatureSide };
const tightCrop = { margin: 0, lift: 0, level: false, square: false };

/** The mean step between neighbouring pixels, which motion and poor focus flatten. */
function crispness({ data, width }: Raster): number {
  const row = width * 3;
  let sum = 0;
  for (let at = row + 4; at < data.length; at += 3)
    sum += Math.abs(data[at]! - data[at - 3]!) + Math.abs(data[at]! - data[at - row]!);
  return 1 + sum / data.length;
}

/** 1 when the nose is as far from one eye as from the other, down to a half in profile. */
function frontality(landmarks: Point[] | null): number {
  const [leftEye, rightEye, nose] = landmarks ?? [];
  if (!leftEye || !rightEye || !nose) return 1;
  const distances = [leftEye, rightEye].map((eye) => Math.hypot(eye.x - nose.x, eye.y - nose.y) + 1);
  return 0.5 + (0.5 * Math.min(...distances)) / Math.max(...distances);
}

async function sight(image: SentImage, settings: ProjectSettings): Promise<SightedFrame> {
  const picture = await openSent(image);
  // A closer look at every frame without a face would cost several times all the rest.
  const faces = await findFaces(picture, settings, 'one look');
  const vectors = faces.length > 0 ? await (await loadEmbedder(settings.embedder)).embed(picture, faces) : [];
  const subject = bestFit(faces, picture);
  const scene = { area: wholeBox(picture), text: faces.length > 0 ? await findText(picture) : [] };
  // Wider framings would have to keep clear of it, wherever it is. A subtitle costs about a half.
  const clearness =
    1 / (1 + (50 * scene.text.reduce((sum, line) => sum + areaOf(line), 0)) / areaOf(picture));
  const sightings: Sighting[] = [];
  for (const [index, face] of faces.entries()) {
    const crop = await picture.crop(cropRegion(face, tightCrop), judgedSize, 'edge');
    const quality =
      (face.score ?? 1) * areaOf(face.box) ** 0.25 * crispness(crop) * frontality(face.landmarks) * clearness;
    const fingerprint = resizeRaster(crop, fingerprintSize).data;
    const miniature =
      face.score === null ? undefined : Uint8Array.from(greyOf(resizeRaster(crop, miniatureSize)));
    sightings.push({
      ...face,
      vector: vectors[index]!,
      fingerprint,
      miniature,
      quality,
      isCovered: intruderIn(frameFace(face, defaultFaceCrop(settings.kind), scene), scene) === 'text',
      leads: face === subject,
    });
  }
  return { fingerprint: (await picture.resized(fingerprintSize)).data, sightings };
}

/** A frame that cannot be read fails its video. A missing model throws: it would fail every video alike. */
export const sightFaces = defineTask(
  import.meta.url,
  'sightFaces',
  async ({ image, settings }: { image: SentImage; settings: ProjectSettings }) => {
    await Promise.all([loadModels(settings), loadTextModel()]);
    return sight(image, settings).catch((error: unknown) => ({ reason: reasonOf(error) }));
  },
);
