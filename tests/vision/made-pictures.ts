import sharp from 'sharp';
import type { Raster } from '../../src/main/vision/types.ts';
import type { Box } from '../../src/shared/geometry.ts';

type Colour = [number, number, number];

export function paint(width: number, height: number, colourAt: (x: number, y: number) => Colour): Raster {
  const data = new Uint8Array(width * height * 3);
  for (let at = 0; at < width * height; at++) data.set(colourAt(at % width, Math.floor(at / width)), at * 3);
  return { width, height, data };
}

/** Every pixel differs sharply from its neighbours, so that any shift or blur shows. */
export const speckled = (width: number, height: number) =>
  paint(width, height, (x, y) => [(x * 97 + y * 31) & 255, (x * x + y * 59) & 255, (x * 13 + y * y) & 255]);

export const image = ({ data, width, height }: Raster) =>
  sharp(data, { raw: { width, height, channels: 3 } });

export const regionOf = ({ x, y, width, height }: Box, angle = 0) => ({
  centre: { x: x + width / 2, y: y + height / 2 },
  width,
  height,
  angle,
});

export const pixelAt = ({ data, width }: Raster, x: number, y: number) => [
  ...data.subarray((y * width + x) * 3, (y * width + x + 1) * 3),
];

export function meanDifference(a: Uint8Array, b: Uint8Array): number {
  return a.length === b.length
    ? a.reduce((sum, value, at) => sum + Math.abs(value - b[at]!), 0) / a.length
    : Infinity;
}

/** What a camera would store for this upright picture under an EXIF orientation, tagged with it. */
export function storedWithOrientation(upright: Raster, orientation: number) {
  const { width, height } = upright;
  const swaps = orientation >= 5;
  const [mirrorsX, mirrorsY] = [[2, 3, 6, 7].includes(orientation), [3, 4, 7, 8].includes(orientation)];
  const stored = paint(swaps ? height : width, swaps ? width : height, (column, row) => {
    const [x, y] = swaps ? [row, column] : [column, row];
    return pixelAt(upright, mirrorsX ? width - 1 - x : x, mirrorsY ? height - 1 - y : y) as Colour;
  });
  return image(stored).withMetadata({ orientation });
}
