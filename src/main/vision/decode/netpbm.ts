// PBM, PGM and PPM, each as text (P1 to P3) or as bytes (P4 to P6).
import { blankRaster } from '../pixels/raster.ts';
import type { PictureSource } from './source.ts';
import { wholeSource } from './whole.ts';

const isDigit = (byte = 0): boolean => byte >= 0x30 && byte <= 0x39;

export async function openNetpbm(bytes: Uint8Array): Promise<PictureSource> {
  const form = bytes[1]! - 0x30;
  const [isBitmap, isText, channels] = [form % 3 === 1, form <= 3, form % 3 === 0 ? 3 : 1];
  let at = 2;
  const nextByte = (): number => {
    if (at >= bytes.length) throw new Error('it ends early');
    return bytes[at++]!;
  };
  /** Steps over spaces and comments. The pixels of a bitmap need no space between them. */
  const nextNumber = (isOneDigit = false): number => {
    let byte = nextByte();
    for (let inComment = false; inComment || !isDigit(byte); byte = nextByte()) {
      inComment = byte === 0x23 || (inComment && byte !== 0x0a && byte !== 0x0d);
      if (!inComment && byte > 0x20) throw new Error('it holds something other than numbers');
    }
    let value = byte - 0x30;
    while (!isOneDigit && isDigit(bytes[at])) value = value * 10 + nextByte() - 0x30;
    return value;
  };

  const size = { width: nextNumber(), height: nextNumber() };
  const white = isBitmap ? 1 : nextNumber();
  if (white < 1 || white > 65_535) throw new Error(`its brightest value is given as ${white}`);
  const start = at + 1;
  const nextSample = (column: number): number => {
    if (isText) return nextNumber(isBitmap);
    if (!isBitmap) return white > 255 ? nextByte() * 256 + nextByte() : nextByte();
    return ((column % 8 === 0 ? nextByte() : bytes[at - 1]!) >> (7 - (column % 8))) & 1;
  };
  return wholeSource(size, async () => {
    at = start;
    const raster = blankRaster(size);
    for (let to = 0, step = 3 / channels; to < raster.data.length; to += step) {
      const share = Math.min(1, nextSample((to / 3) % size.width) / white);
      const value = Math.round(255 * (isBitmap ? 1 - share : share));
      for (let channel = 0; channel < step; channel++) raster.data[to + channel] = value;
    }
    return raster;
  });
}
