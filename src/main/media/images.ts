import { readFile } from 'node:fs/promises';
import { getFace } from '../project/faces/read.ts';
import { getPicture } from '../project/pictures.ts';
import type { Workspace } from '../project/workspace.ts';
import { renderPreview, renderThumbnail, thumbnailFile } from './render.ts';

/** Previews of this size fill grids, so they are cached. Larger ones are seen one at a time. */
const smallPreviewSide = 320;

const readCached = (file: string): Promise<Buffer | null> => readFile(file).catch(() => null);

export async function faceThumbnail({ project, pool }: Workspace, faceId: number): Promise<Uint8Array> {
  const face = getFace(project, faceId);
  const file = thumbnailFile(project.folder, face.thumbnailKey);
  const cached = await readCached(file);
  if (cached) return cached;
  const original = getPicture(project, face.pictureId);
  return pool.run(renderThumbnail, { original, face, kind: project.settings.kind, file }, { urgent: true });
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
