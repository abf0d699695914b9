import { join } from 'node:path';
import { cropSize } from '../../shared/crop.ts';
import { defaultFaceCrop, fillOf, frameFace, type FaceCrop, type Scene } from '../../shared/framing.ts';
import { wholeBox, type FaceShape } from '../../shared/geometry.ts';
import type { ProjectKind } from '../../shared/project.ts';
import { writeWhole } from '../base/files.ts';
import { defineTask } from '../jobs/task.ts';
import { encodeRaster } from '../vision/encode.ts';
import { loadSharp } from '../vision/sharp.ts';
import type { OpenPicture } from '../vision/types.ts';
import { openOriginal, type Original } from './read-original.ts';

const thumbnailSide = 192;
const smallestThumbnailSide = 48;

export function thumbnailFile(projectFolder: string, key: string): string {
  return join(projectFolder, 'cache', 'thumbnails', key.slice(0, 2), `${key}.jpg`);
}

function cache(file: string, bytes: Buffer): Buffer {
  try {
    writeWhole(file, bytes);
  } catch {
    // The cache is disposable, and a full or read-only disk must not blank the grid.
  }
  return bytes;
}

export async function makeThumbnail(
  picture: OpenPicture,
  face: FaceShape,
  kind: ProjectKind,
  file: string,
  crop = defaultFaceCrop(kind),
  scene: Scene = { area: wholeBox(picture) },
): Promise<Buffer> {
  const region = frameFace(face, crop, scene);
  // The window enlarges a small face as well as we could, for less disk and time.
  const side = Math.min(thumbnailSide, Math.max(smallestThumbnailSide, region.width, region.height));
  const raster = await picture.crop(region, cropSize(region, side), fillOf(crop.padding, kind));
  return cache(file, await encodeRaster(raster, 'jpeg', 85));
}

export const renderThumbnail = defineTask(
  import.meta.url,
  'renderThumbnail',
  async (input: {
    original: Original;
    face: FaceShape;
    kind: ProjectKind;
    file: string;
    crop: FaceCrop;
    scene: Scene;
  }) =>
    makeThumbnail(
      await openOriginal(input.original),
      input.face,
      input.kind,
      input.file,
      input.crop,
      input.scene,
    ),
);

/** Starts a worker and loads its decoder, while the window is still loading. */
export const readyToRender = defineTask(import.meta.url, 'readyToRender', () => void loadSharp());

export const renderPreview = defineTask(
  import.meta.url,
  'renderPreview',
  async (input: { original: Original; longSide: number; file: string | null }) => {
    const picture = await openOriginal(input.original);
    const size = cropSize(picture, Math.min(input.longSide, Math.max(picture.width, picture.height)));
    const bytes = await encodeRaster(await picture.resized(size), 'jpeg', 92);
    return input.file ? cache(input.file, bytes) : bytes;
  },
);
