import { hash } from 'node:crypto';
import type { FaceShape } from '../../../shared/geometry.ts';

/** Depends on all that the crop does, so neither a redrawn box nor another margin can show an old thumbnail. */
export function thumbnailKey(
  pictureHash: string,
  { box, angle }: FaceShape,
  savedCrop: string | null = null,
): string {
  const parts = [pictureHash, box.x, box.y, box.width, box.height, angle, savedCrop];
  return hash('sha1', parts.join()).slice(0, 24);
}
