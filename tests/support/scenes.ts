import sharp from 'sharp';

export const rectangle = (x: number, y: number, width: number, height: number, fill: string): string =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}"/>`;

/** White with a black outline, in the middle. */
export const subtitle = (words: string, baseline: number): string =>
  `<text x="320" y="${baseline}" font-family="sans-serif" font-size="28" font-weight="bold" text-anchor="middle"
    fill="white" stroke="black" stroke-width="4" paint-order="stroke">${words}</text>`;

/** A landscape of 640 x 480 as a PNG, with these SVG shapes over it. */
export function sceneWith(...shapes: string[]): Promise<Buffer> {
  const landscape =
    rectangle(0, 0, 640, 480, '#9bc') +
    '<circle cx="480" cy="160" r="50" fill="#fd6"/><ellipse cx="200" cy="480" rx="520" ry="230" fill="#585"/>';
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="640" height="480">${landscape}${shapes.join('')}</svg>`;
  return sharp(Buffer.from(svg)).png().toBuffer();
}
