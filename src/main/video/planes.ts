// A decoded frame becomes RGB here rather than in FFmpeg: only the pixels that are needed are converted, and the
// colours do not depend on FFmpeg's version, or on whether it was built with a tone mapper.
import type { Size } from '../../shared/geometry.ts';
import { isEnough, type PictureSource, type Rows } from '../vision/decode/source.ts';
import { toSrgb, type ColourCodes } from '../vision/pixels/colour.ts';
import { loopsIn, Scratch } from '../vision/pixels/scratch.ts';
import type { Raster } from '../vision/types.ts';

/** The shares of red and of blue in brightness. */
export const matrices = {
  bt601: [0.299, 0.114],
  bt709: [0.2126, 0.0722],
  bt2020: [0.2627, 0.0593],
  smpte240m: [0.212, 0.087],
} as const;

export interface PlaneFormat extends Size {
  matrix: keyof typeof matrices;
  /** Set for HDR and wide colours, whose samples have 10 bits. */
  codes?: ColourCodes;
}

/** Limited-range Y, then Cb and Cr at half its width and height. */
export interface Planes extends PlaneFormat {
  samples: Uint8Array | Uint16Array;
}

const half = (length: number): number => (length + 1) >> 1;

export const sampleCount = ({ width, height }: Size): number =>
  width * height + 2 * half(width) * half(height);

const loops = loopsIn<'convertRow' | 'addRow' | 'sumCells'>(new URL('planes.wat', import.meta.url));

function gainsFor({ matrix, codes }: PlaneFormat, step: number): Float32Array {
  const [red, blue] = matrices[matrix];
  const [unit, white] = codes ? [4, 65_535] : [1, 255];
  const [toRed = 0, toBlue = 0] = [red, blue].map((share) => ((1 - share) * white) / (112 * unit));
  const toGreen = [toRed * red, toBlue * blue].map((gain) => -gain / (1 - red - blue));
  const luma = [white / (219 * unit * step ** 2), (-16 * white) / 219];
  return Float32Array.of(...luma, 128 * unit, toRed, ...toGreen, toBlue);
}

/** With a `step` of 2, each pixel stands for the four that share a colour sample. `rows` counts the result's. */
function convert(planes: Planes, step: 1 | 2, rows: Rows): Raster {
  const { samples, width, height, codes } = planes;
  const [columns, depth] = [width / step, samples.BYTES_PER_ELEMENT];
  const rowLength = columns * 3 * depth;
  const bytes = new Uint8Array(rowLength * rows.height);
  // A row at a time, which stays in the processor's cache.
  const scratch = new Scratch();
  const gains = scratch.put(gainsFor(planes, step));
  const [luma, result] = [scratch.reserve(width * depth * step), scratch.reserve(rowLength)];
  const [cb, cr] = [scratch.reserve(width * depth), scratch.reserve(width * depth)];
  const copy = (to: number, first: number, count: number) =>
    scratch.write(to, samples.subarray(first, first + count));
  for (let row = 0; row < rows.height; row++) {
    const y = (rows.top + row) * step;
    const firstCb = width * height + (y >> 1) * half(width);
    copy(luma, y * width, width * step);
    copy(cb, firstCb, half(width));
    copy(cr, firstCb + half(width) * half(height), half(width));
    loops().convertRow(luma, (step - 1) * width * depth, cb, cr, gains, depth - 1, step - 1, columns, result);
    scratch.copyOut(result, bytes.subarray(row * rowLength, (row + 1) * rowLength));
  }
  const data = codes ? toSrgb(new Uint16Array(bytes.buffer), 3, codes) : bytes;
  return { width: columns, height: rows.height, data };
}

/** The brightness, on the scale of a byte, of square cells of this side. Up to four rows of each are read. */
export function meanLumas({ samples, width }: Planes, side: number, cells: Size): Float32Array {
  const [stride, depth] = [Math.ceil(side / 4), samples.BYTES_PER_ELEMENT];
  const weight = 1 / (Math.ceil(side / stride) * side * depth ** 2);
  const means = new Float32Array(cells.width * cells.height);
  const scratch = new Scratch();
  const [line, sums] = [scratch.reserve(width * depth), scratch.reserve(width * 2)];
  const result = scratch.reserve(means.byteLength);
  for (let row = 0; row < cells.height; row++) {
    for (let y = 0; y < side; y += stride) {
      const first = (row * side + y) * width;
      scratch.write(line, samples.subarray(first, first + width));
      loops().addRow(line, depth - 1, Number(y > 0), width, sums);
    }
    loops().sumCells(sums, side, weight, cells.width, result + row * cells.width * 4);
  }
  scratch.copyOut(result, new Uint8Array(means.buffer));
  return means;
}

export function planesSource(planes: Planes): PictureSource {
  const { width, height } = planes;
  const halved = { width: width >> 1, height: height >> 1 };
  const canHalve = width % 2 === 0 && height % 2 === 0 && Math.min(width, height) > 4;
  return {
    width,
    height,
    truncated: false,
    decode: async (least) =>
      canHalve && isEnough(halved, least)
        ? convert(planes, 2, { top: 0, height: halved.height })
        : convert(planes, 1, { top: 0, height }),
    decodeRows: async (rows) => convert(planes, 1, rows),
  };
}
