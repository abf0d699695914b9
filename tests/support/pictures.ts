import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import sharp from 'sharp';

/** A PNG of four flat quarters, different for each seed. No detector finds a face in it. */
export function quartersPicture(seed: number, width = 240, height = 180): Promise<Buffer> {
  const quarters = [0, 1, 2, 3].map((quarter) => {
    const [x, y] = [((quarter % 2) * width) / 2, (Math.floor(quarter / 2) * height) / 2];
    const fill = `rgb(${(seed * 67 + quarter * 90) % 256},${(seed * 29 + quarter * 50) % 256},${(seed * 11 + quarter * 170) % 256})`;
    return `<rect x="${x}" y="${y}" width="${width / 2}" height="${height / 2}" fill="${fill}"/>`;
  });
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${quarters.join('')}</svg>`;
  return sharp(Buffer.from(svg)).png().toBuffer();
}

export function writeInto(folder: string, path: string, content: Uint8Array | string): string {
  const file = join(folder, path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
  return file;
}

/** Writes `FOLDER/LABEL/1.png` and so on, all different: `{ Ada: 3, Bo: 2 }`. */
export async function writeLabelFolders(folder: string, counts: Record<string, number>): Promise<string> {
  let seed = 0;
  for (const [label, count] of Object.entries(counts)) {
    for (let number = 1; number <= count; number++)
      writeInto(folder, `${label}/${number}.png`, await quartersPicture(++seed));
  }
  return folder;
}
