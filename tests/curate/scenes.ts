import sharp from 'sharp';
import { seededRandom } from '../../src/main/base/random.ts';

/** A 320 x 240 PNG of scattered shapes. Every seed uses the same colours, so only the layout tells scenes apart. */
export function scene(seed: number): Promise<Buffer> {
  const random = seededRandom(seed);
  const colours = ['#202040', '#e05030', '#f0e0b0', '#3090c0'];
  const circles = Array.from(
    { length: 60 },
    (_, index) =>
      `<circle cx="${random() * 320}" cy="${random() * 240}" r="${70 - index}" fill="${colours[index % 4]}"/>`,
  );
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="320" height="240"><rect width="320" height="240" fill="#888"/>${circles.join('')}</svg>`;
  return sharp(Buffer.from(svg)).png().toBuffer();
}
