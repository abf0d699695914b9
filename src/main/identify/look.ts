import { cropSize } from '../../shared/crop.ts';
import { defaultFaceCrop, fillOf, frameFace } from '../../shared/framing.ts';
import { wholeBox, type FaceShape, type Size } from '../../shared/geometry.ts';
import type { ProjectKind, ProjectSettings } from '../../shared/project.ts';
import { defineTask } from '../jobs/task.ts';
import { shapeOf } from '../vision/detectors/turns.ts';
import { drawDetections } from '../vision/draw.ts';
import { encodeRaster } from '../vision/encode.ts';
import { eyeOpenness } from '../vision/eyes/index.ts';
import { loadEmbedder } from '../vision/models/registry.ts';
import { openPicture } from '../vision/open-picture.ts';
import type { OpenPicture } from '../vision/types.ts';
import { detectorOrWhole, faceReport, type FaceReport } from './detect-file.ts';

export interface Extras {
  eyes?: boolean;
  thumbnails?: boolean;
}

interface Subject {
  bytes: Uint8Array;
  settings: ProjectSettings;
}

export interface Look extends Size {
  faces: (FaceReport & { vector: Float32Array; eyesOpen?: number; thumbnail?: string })[];
}

async function thumbnailOf(picture: OpenPicture, face: FaceShape, kind: ProjectKind): Promise<string> {
  const crop = defaultFaceCrop(kind);
  const region = frameFace(face, crop, { area: wholeBox(picture) });
  const jpeg = await encodeRaster(
    await picture.crop(region, cropSize(region, 144), fillOf(crop.padding, kind)),
    'jpeg',
    85,
  );
  return `data:image/jpeg;base64,${jpeg.toString('base64')}`;
}

async function detect({ bytes, settings }: Subject) {
  const picture = await openPicture(bytes);
  const detections = await (
    await detectorOrWhole(settings.detector)
  ).detect(picture, settings.detectorSettings);
  return { picture, detections, size: { width: picture.width, height: picture.height } };
}

export const detectInBytes = defineTask(import.meta.url, 'detectInBytes', async (subject: Subject) => {
  const { detections, size } = await detect(subject);
  return { ...size, faces: detections.map(faceReport) };
});

export const drawOnBytes = defineTask(import.meta.url, 'drawOnBytes', async (subject: Subject) => {
  const { picture, detections } = await detect(subject);
  return encodeRaster(await drawDetections(picture, detections), 'png');
});

/** Finds and embeds the faces in a picture that is not in the project, and stores nothing. */
export const lookAt = defineTask(
  import.meta.url,
  'lookAt',
  async (request: Subject & Extras): Promise<Look> => {
    const { kind, embedder } = request.settings;
    const { picture, detections, size } = await detect(request);
    if (detections.length === 0) return { ...size, faces: [] };
    const shapes = detections.map(shapeOf);
    const vectors = await (await loadEmbedder(embedder)).embed(picture, shapes);
    const openness = request.eyes && kind === 'human' ? await eyeOpenness(picture, shapes) : [];
    const faces: Look['faces'] = [];
    for (const [index, shape] of shapes.entries()) {
      const thumbnail = request.thumbnails ? await thumbnailOf(picture, shape, kind) : undefined;
      faces.push({
        ...faceReport(detections[index]!),
        vector: vectors[index]!,
        eyesOpen: openness[index],
        thumbnail,
      });
    }
    return { ...size, faces };
  },
);

export const cutThumbnail = defineTask(
  import.meta.url,
  'cutThumbnail',
  async ({ bytes, face, kind }: { bytes: Uint8Array; face: FaceShape; kind: ProjectKind }) => {
    const picture = await openPicture(bytes);
    return {
      width: picture.width,
      height: picture.height,
      thumbnail: await thumbnailOf(picture, face, kind),
    };
  },
);
