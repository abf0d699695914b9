// A JPEG whose download stopped decodes as one flat grey from there on.
import { wholeBox, type Box } from '../../../shared/geometry.ts';
import { sharp } from '../sharp.ts';
import type { Raster, Scalable } from '../types.ts';

/** The side of the upright picture at which its file ends, for each EXIF orientation from 1. */
const lastSides = ['bottom', 'bottom', 'top', 'top', 'right', 'left', 'left', 'right'] as const;
/** The row of blocks in which the data stops is only partly there. */
const blockSide = 16;

function lostLines({ data, width, height }: Raster, side: (typeof lastSides)[number]): number {
  const isRow = side === 'top' || side === 'bottom';
  const [lines, length] = isRow ? [height, width] : [width, height];
  const offsetOf = (fromEnd: number, along: number) => {
    const line = side === 'top' || side === 'left' ? fromEnd : lines - 1 - fromEnd;
    return (isRow ? line * width + along : along * width + line) * 3;
  };
  const greyish = (at: number) => data[at + 1]! > 16 && data[at + 1]! < 240;
  const isFlat = (line: number, from: number, to: number, like: number) => {
    for (let along = from; along < to; along++) {
      const at = offsetOf(line, along);
      for (let channel = 0; channel < 3; channel++)
        if (Math.abs(data[at + channel]! - data[like + channel]!) > 2) return false;
    }
    return true;
  };
  // A progressive file that ends early is whole but soft, and may well end in a white or black border.
  const corner = offsetOf(0, 0);
  if (!greyish(corner)) return 0;
  let lost = 0;
  while (lost < lines && isFlat(lost, 0, length, corner)) lost++;
  return lost === 0 ? 0 : Math.min(lines, lost + blockSide);
}

/** The part that decodes of a picture whose file ends early. */
export async function intactArea(picture: Scalable, bytes: Buffer): Promise<Box> {
  const { orientation = 1 } = await sharp(bytes, { failOn: 'none' }).metadata();
  const side = lastSides[orientation - 1] ?? 'bottom';
  const whole = wholeBox(picture);
  const lost = lostLines(await picture.resized({ width: whole.width, height: whole.height }), side);
  return side === 'top' || side === 'bottom'
    ? { ...whole, y: side === 'top' ? lost : 0, height: whole.height - lost }
    : { ...whole, x: side === 'left' ? lost : 0, width: whole.width - lost };
}
