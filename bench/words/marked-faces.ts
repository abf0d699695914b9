import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { insertFace } from '../../src/main/project/faces/boxes.ts';
import { createProject, openProject } from '../../src/main/project/open.ts';
import { findPictureId, insertPicture } from '../../src/main/project/pictures.ts';
import type { Box } from '../../src/shared/geometry.ts';
import { everyNth, picturesIn, readBoxes } from '../detect/data.ts';

type Marked = [file: string, boxes: Box[]];

export const markedFaces = {
  anime: (): Marked[] =>
    readBoxes<{ sure: boolean }>('anime')
      .filter(([file], at) => !file.includes('portraits') || at % 3 === 0)
      .map(([file, boxes]) => [file, boxes.filter(({ sure, width }) => sure && width >= 48).slice(0, 3)]),
  // LFW centres each face alike.
  human: (): Marked[] =>
    everyNth(picturesIn('lfw-pairs'), 4).map((file) => [file, [{ x: 77, y: 68, width: 96, height: 120 }]]),
};

/** Makes a project that links to test pictures whose boxes are known, which spares detecting and embedding. */
export async function createMarkedProject(folder: string, kind: 'anime' | 'human', marked: Marked[]) {
  createProject(folder, kind);
  const project = openProject(folder);
  for (const [file, boxes] of marked.filter(([, boxes]) => boxes.length > 0)) {
    const bytes = readFileSync(file);
    const { format, width, height } = await sharp(bytes).metadata();
    const picture = { file, source: file, hash: hash('sha256', bytes), format, width, height, labelId: null };
    if (findPictureId(project, picture.hash)) continue;
    const pictureId = insertPicture(project, { ...picture, truncated: false, detectedWith: null });
    const face = { pictureId, angle: 0, landmarks: null, score: null, labelId: null };
    for (const { x, y, width, height } of boxes)
      insertFace(project, { ...face, box: { x, y, width, height }, origin: 'dataset' });
  }
  project.close();
}
