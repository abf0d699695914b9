import { hash } from 'node:crypto';
import type { FaceShape } from '../../../shared/geometry.ts';

/** Depends on all that the crop does, so a redrawn box can never show its old thumbnail. */
export function thumbnailKey(pictureHash: string, { box, angle }: FaceShape): string {
  return hash('sha1', [pictureHash, box.x, box.y, box.width, box.height, angle].join()).slice(0, 24);
}
