import { wholeBox, type Box, type Size } from '../../shared/geometry.ts';
import type { DetectorSettings } from '../../shared/project.ts';
import { reasonOf } from '../base/errors.ts';
import { writeWhole } from '../base/files.ts';
import { defineTask } from '../jobs/task.ts';
import { drawDetections } from '../vision/draw.ts';
import { encodeRaster } from '../vision/encode.ts';
import { loadDetector } from '../vision/models/registry.ts';
import { readPicture } from '../vision/read-picture.ts';
import type { Detection, Detector, OpenPicture } from '../vision/types.ts';

export interface DetectRequest {
  file: string;
  /** Null takes the whole picture as its one box. */
  detector: string | null;
  settings: DetectorSettings;
  /** Where to write a copy with the boxes drawn on it: PNG if it ends in `.png`, else JPEG. */
  drawTo: string | null;
}

export type FaceReport = Box & Omit<Detection, 'box'>;

export interface PictureReport extends Size {
  file: string;
  faces: FaceReport[];
  truncated?: true;
  drawn?: string;
}

export type DetectReport = PictureReport | { file: string; error: string };

const wholePicture: Detector = {
  async detect(picture) {
    // A header can be sound where the pixels are not.
    await picture.resized({ width: 1, height: 1 });
    return [{ box: wholeBox(picture), score: 1, landmarks: null }];
  },
};

export function detectorOrWhole(id: string | null): Promise<Detector> {
  return id === null ? Promise.resolve(wholePicture) : loadDetector(id);
}

export function faceReport({ box, score, landmarks, turn }: Detection): FaceReport {
  const tidy = (value: number) => Number(value.toFixed(2));
  return {
    x: tidy(box.x),
    y: tidy(box.y),
    width: tidy(box.width),
    height: tidy(box.height),
    score: Number(score.toFixed(4)),
    landmarks: landmarks?.map(({ x, y }) => ({ x: tidy(x), y: tidy(y) })) ?? null,
    ...(turn && { turn }),
  };
}

async function drawCopy(picture: OpenPicture, faces: Detection[], path: string): Promise<Buffer> {
  return encodeRaster(await drawDetections(picture, faces), /\.png$/i.test(path) ? 'png' : 'jpeg');
}

/** A bad file is a report. A missing model or an unwritable folder throws: it would fail every file alike. */
async function detect({ file, detector: id, settings, drawTo }: DetectRequest): Promise<DetectReport> {
  const detector = await detectorOrWhole(id);
  let report: PictureReport;
  let drawing: Buffer | null;
  try {
    const picture = await readPicture(file);
    const faces = await detector.detect(picture, settings);
    const { width, height, truncated } = picture;
    report = { file, width, height, faces: faces.map(faceReport), ...(truncated && { truncated }) };
    drawing = drawTo === null ? null : await drawCopy(picture, faces, drawTo);
  } catch (error) {
    return { file, error: reasonOf(error) };
  }
  if (drawTo === null || drawing === null) return report;
  writeWhole(drawTo, drawing);
  return { ...report, drawn: drawTo };
}

export const detectInFile = defineTask(import.meta.url, 'detectInFile', detect);
