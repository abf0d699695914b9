import type { Size } from '../../shared/geometry.ts';
import { rasterFrom, sharpFrom } from './sharp.ts';
import type { Detection, OpenPicture, Raster } from './types.ts';

const colour = '#2ee6a6';

/** Captions are users' text: markup is escaped, and what XML cannot hold is left out. */
function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '')
    .replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function marksFor({ box, landmarks }: Detection, caption: string, line: number): string {
  const fontSize = line * 7;
  const baseline = box.y > fontSize + 2 * line ? box.y - 2 * line : box.y + fontSize;
  const radius = Math.min(line * 1.2, Math.max(1, box.width / 40));
  const text = (style: string) =>
    `<text x="${box.x}" y="${baseline}" font-family="sans-serif" font-weight="bold" font-size="${fontSize}" ${style}>${escapeXml(caption)}</text>`;
  return [
    `<rect x="${box.x}" y="${box.y}" width="${box.width}" height="${box.height}" fill="none" stroke="${colour}" stroke-width="${line}"/>`,
    ...(landmarks ?? []).map(({ x, y }) => `<circle cx="${x}" cy="${y}" r="${radius}" fill="${colour}"/>`),
    text(`stroke="black" stroke-width="${line * 1.5}" stroke-linejoin="round"`),
    text(`fill="${colour}"`),
  ].join('');
}

function overlayFor({ width, height }: Size, detections: Detection[], captions: (string | null)[]): Buffer {
  const line = Math.max(2, Math.round(Math.max(width, height) / 600));
  const marks = detections.map((face, index) =>
    marksFor(face, captions[index] ?? face.score.toFixed(2), line),
  );
  return Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${marks.join('')}</svg>`,
  );
}

/** The picture at full size with boxes and landmarks. A face without a caption shows its score. */
export async function drawDetections(
  picture: OpenPicture,
  detections: Detection[],
  captions: (string | null)[] = [],
): Promise<Raster> {
  const raster = await picture.resized({ width: picture.width, height: picture.height });
  if (detections.length === 0) return raster;
  const overlay = { input: overlayFor(picture, detections, captions), limitInputPixels: false };
  return rasterFrom(sharpFrom(raster).composite([overlay]).removeAlpha());
}
