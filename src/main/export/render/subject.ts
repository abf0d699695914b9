import type { ExportSettings } from '../../../shared/export.ts';
import { readUnchanged, type Original } from '../../media/read-original.ts';
import { cropRaster } from '../../vision/pixels/crop.ts';
import { resizeRaster } from '../../vision/pixels/resample.ts';
import type { OpenPicture, Raster } from '../../vision/types.ts';
import { readPlainJpeg } from '../../vision/plain-jpeg.ts';
import { decodeQuickly, highestQuickQuality } from '../../vision/quick-jpeg.ts';

export type Cuttable = Pick<OpenPicture, 'width' | 'height' | 'crop' | 'resized'>;

/** An original that is decoded only if some order needs its pixels. */
export interface Subject {
  /** Set if the file can stand for the whole picture as it is. */
  plainBytes: Buffer | null;
  open(): Promise<Cuttable>;
}

function cuttable(raster: Raster): Cuttable {
  return {
    width: raster.width,
    height: raster.height,
    resized: async (size) => resizeRaster(raster, size),
    crop: async (region, size, padding) => cropRaster(raster, raster, region, size, padding),
  };
}

export async function readSubject(
  original: Original,
  { encoding, quality }: Pick<ExportSettings, 'encoding' | 'quality'>,
): Promise<Subject> {
  const bytes = await readUnchanged(original);
  const plain = readPlainJpeg(bytes);
  const open = async () => {
    const raster =
      plain && encoding === 'jpeg' && quality <= highestQuickQuality && decodeQuickly(bytes, plain);
    return raster ? cuttable(raster) : (await import('../../vision/open-picture.ts')).openPicture(bytes);
  };
  let opened: Promise<Cuttable> | undefined;
  return { plainBytes: plain && bytes, open: () => (opened ??= open()) };
}
