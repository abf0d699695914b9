import { existsSync } from 'node:fs';
import { cropRegion, type Region } from '../../../shared/crop.ts';
import { angleBetween, rotatePoint, type FaceShape, type Point } from '../../../shared/geometry.ts';
import { UserError } from '../../base/errors.ts';
import { packagePath } from '../../base/locations.ts';
import { openSession, runSession, type Session } from '../onnx/session.ts';
import { greyOf } from '../pixels/grey.ts';
import type { OpenPicture } from '../types.ts';

/** The openness from which eyes count as open. */
export const openFrom = 0.5;

const faceSide = 64;
const eyeSide = 24;
/** Where each eye's six points start among the usual 68. The first and the fourth are its corners. */
const eyeStarts = [36, 42];

async function openModel(name: string): Promise<Session> {
  const file = packagePath('resources', 'models', 'fetched', name);
  if (existsSync(file)) return openSession(file);
  throw new UserError(`The eye model is missing its file, ${file}. Run "npm run build:models".`);
}

let models: [outliner: Session, judge: Session] | undefined;

export async function loadEyeModels(): Promise<[outliner: Session, judge: Session]> {
  return (models ??= await Promise.all([openModel('fr_landmark.onnx'), openModel('fr_eye.onnx')]));
}

async function look(model: Session, picture: OpenPicture, region: Region, side: number) {
  const grey = greyOf(await picture.crop(region, { width: side, height: side }, 'edge'));
  const scaled = grey.map((value) => value / 255);
  return (await runSession(model, scaled, [1, 1, side, side]))().data;
}

async function findEyes(outliner: Session, picture: OpenPicture, face: FaceShape): Promise<Region[]> {
  const region = cropRegion(face, { margin: 0, lift: 0, level: true, square: true });
  const { centre, width, angle } = region;
  const fractions = await look(outliner, picture, region, faceSide);
  const point = (index: number): Point => {
    const [across, down] = [fractions[2 * index]! - 0.5, fractions[2 * index + 1]! - 0.5];
    return rotatePoint({ x: centre.x + across * width, y: centre.y + down * width }, centre, angle);
  };
  return eyeStarts.map((start) => {
    const [left, right] = [point(start), point(start + 3)];
    const lids = [1, 2, 4, 5].map((offset) => point(start + offset));
    const middle = (axis: 'x' | 'y') => lids.reduce((sum, lid) => sum + lid[axis], 0) / lids.length;
    const side = Math.max(1.6 * Math.hypot(right.x - left.x, right.y - left.y), width / 10);
    return {
      centre: { x: middle('x'), y: middle('y') },
      width: side,
      height: side,
      angle: angleBetween(point(36), point(45)),
    };
  });
}

/** For each human face, from 0 for closed eyes to 1 for open ones. */
export async function eyeOpenness(picture: OpenPicture, faces: FaceShape[]): Promise<number[]> {
  const [outliner, judge] = await loadEyeModels();
  const openness: number[] = [];
  for (const face of faces) {
    let logOdds = 0;
    for (const eye of await findEyes(outliner, picture, face)) {
      const [closed, open] = await look(judge, picture, eye, eyeSide);
      logOdds += (open! - closed!) / eyeStarts.length;
    }
    openness.push(1 / (1 + Math.exp(-logOdds)));
  }
  return openness;
}
