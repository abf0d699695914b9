import { readFile } from 'node:fs/promises';
import { faceCrop, savedFaceCrop } from '../project/face-crop.ts';
import { getFace } from '../project/faces/read.ts';
import { thumbnailKey } from '../project/faces/thumbnail-key.ts';
import { getPicture } from '../project/pictures.ts';
import { surroundingsOf } from '../project/surroundings.ts';
import type { Workspace } from '../project/workspace.ts';
import { renderPreview, renderThumbnail, thumbnailFile } from './render.ts';

/** Previews of this size fill grids, so they are cached. Larger ones are seen one at a time. */
const smallPreviewSide = 320;

const readCached = (file: string): Promise<Buffer | null> => readFile(file).catch(() => null);

export async function faceThumbnail({ project, pool }: Workspace, faceId: number): Promise<Uint8Array> {
  const face = getFace(project, faceId);
  const original = getPicture(project, face.pictureId);
  const { area, text } = surroundingsOf(project, original);
  const crop = project.db.value<string | null>(`SELECT ${savedFaceCrop}`);
  const key = thumbnailKey(original.hash, face, face.isHemmedIn ? JSON.stringify([crop, area, text]) : crop);
  const file = thumbnailFile(project.folder, key);
  const cached = await readCached(file);
  if (cached) return cached;
  const input = {
    original,
    face,
    kind: project.settings.kind,
    file,
    crop: faceCrop(project),
    scene: { area, text },
  };
  return pool.run(renderThumbnail, input, { urgent: true });
}

/** The upright picture as a JPEG, whatever its format, so that the window draws what the boxes refer to. */
export async function picturePreview(
  { project, pool }: Workspace,
  pictureId: number,
  longSide: number,
): Promise<Uint8Array> {
  const original = getPicture(project, pictureId);
  if (longSide > smallPreviewSide)
    return pool.run(renderPreview, { original, longSide, file: null }, { urgent: true });
  const file = thumbnailFile(project.folder, original.hash);
  return (
    (await readCached(file)) ??
    pool.run(renderPreview, { original, longSide: smallPreviewSide, file }, { urgent: true })
  );
}
