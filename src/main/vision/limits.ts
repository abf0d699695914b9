import type { Size } from '../../shared/geometry.ts';
import { UserError } from '../base/errors.ts';

/** Above an uncompressed 16-bit TIFF from a 60-megapixel camera. */
export const maxPictureBytes = 400 * 1024 * 1024;

/** Above the 200 megapixels of the largest phone sensors. */
export const maxPixels = 210_000_000;

/** HEIC, JPEG XL and BMP cannot be shrunk while they load, and take several times their size in memory. */
export const maxWholeDecodePixels = 64_000_000;

/** Above any panorama or comic strip. Work is done a row at a time, so one row must stay small. */
export const maxSide = 100_000;

export function checkByteCount(count: number): void {
  const megabytes = (bytes: number) => Math.ceil(bytes / 1024 / 1024);
  if (count > maxPictureBytes) {
    throw new UserError(
      `it is too large: ${megabytes(count)} MB, and the limit is ${megabytes(maxPictureBytes)} MB`,
    );
  }
}

export function checkPixelCount({ width, height }: Size, limit = maxPixels): void {
  if (Math.max(width, height) > maxSide && width * height <= limit) {
    throw new UserError(`it is too long: ${width} x ${height} pixels, and the limit is ${maxSide} on a side`);
  }
  if (width * height > limit) {
    throw new UserError(
      `it is too large: ${width} x ${height} pixels, and the limit is ${limit / 1e6} megapixels`,
    );
  }
}
