import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import sharp, { type Sharp } from 'sharp';
import { seededRandom } from '../../src/main/base/random.ts';
import type { Size } from '../../src/shared/geometry.ts';

type Between = (low: number, high: number) => number;
type Change = (image: Sharp, size: Size, between: Between) => Sharp;

const resize: Change = (image, { width }, between) =>
  image.resize(Math.round(Math.min(width, 1600) * between(0.3, 0.8)));
const recompress: Change = (image, _, between) => image.jpeg({ quality: Math.round(between(20, 60)) });
const mirror: Change = (image) => image.flop();
const crop: Change = (image, { width, height }, between) => {
  const trim = (length: number) => Math.round(length * between(0, 0.1));
  const [left, top] = [trim(width), trim(height)];
  return image.extract({ left, top, width: width - left - trim(width), height: height - top - trim(height) });
};

const recipes = Object.entries({
  resized: [resize],
  recompressed: [recompress],
  mirrored: [mirror],
  cropped: [crop],
  'all four': [crop, resize, mirror, recompress],
});

export interface Copy {
  original: string;
  file: string;
  recipe: string;
}

/** One altered copy of each picture, taking the recipes in turn. */
export async function makeCopies(originals: string[], folder: string): Promise<Copy[]> {
  mkdirSync(folder, { recursive: true });
  const copies: Copy[] = [];
  for (const [index, original] of originals.entries()) {
    const [recipe, changes] = recipes[index % recipes.length]!;
    const file = join(folder, `${index}.jpg`);
    copies.push({ original, file, recipe });
    if (existsSync(file)) continue;
    const random = seededRandom(index + 1);
    const between: Between = (low, high) => low + (high - low) * random();
    const image = sharp(original, { autoOrient: true, failOn: 'none' }).flatten({ background: 'white' });
    const { autoOrient: size } = await image.metadata();
    await changes
      .reduce((changed, change) => change(changed, size, between), image.jpeg({ quality: 90 }))
      .toFile(file);
  }
  return copies;
}
