import { readFileSync, writeFileSync } from 'node:fs';
import { cropRegion, cropSize, type FaceShape } from '../../../shared/crop.ts';
import type { ExportSettings } from '../../../shared/export.ts';
import { reasonOf, UserError } from '../../errors.ts';
import { defineTask } from '../../jobs/task.ts';
import { openOriginal, type Original } from '../../media/read-original.ts';
import { encodeRaster } from '../../vision/encode.ts';
import { sharp } from '../../vision/sharp.ts';
import type { OpenPicture, Raster } from '../../vision/types.ts';
import { retouch, type Augmentation } from './augment.ts';

export interface Order {
  /** Null for the whole picture. */
  crop: { face: FaceShape; size: number; augmentation?: Augmentation } | null;
  encoding: 'jpeg' | 'png' | 'raw';
  /** Written to each of these. Without any, the bytes are returned. */
  files: string[];
}

export interface PictureOrders {
  original: Original;
  orders: Order[];
}

async function cut(picture: OpenPicture, crop: Order['crop'], settings: ExportSettings): Promise<Raster> {
  if (!crop) return picture.resized({ width: picture.width, height: picture.height });
  const { face, size, augmentation } = crop;
  const region = cropRegion(face, settings);
  region.angle += augmentation?.turn ?? 0;
  const raster = await picture.crop(region, cropSize(region, size), settings.padding);
  return augmentation ? retouch(raster, augmentation) : raster;
}

/** The original's own bytes, if it is a whole, plain JPEG that every reader sees as we do and that tells nothing more. */
async function plainJpeg(picture: OpenPicture, { file }: Original): Promise<Buffer | null> {
  if (picture.format !== 'jpeg') return null;
  const bytes = readFileSync(file);
  const { channels, exif, icc, xmp, iptc } = await sharp(bytes, { limitInputPixels: false }).metadata();
  const isWhole = bytes.readUInt16BE(bytes.length - 2) === 0xffd9;
  return isWhole && channels === 3 && !exif && !icc && !xmp && !iptc ? bytes : null;
}

async function render(
  picture: OpenPicture,
  original: Original,
  { crop, encoding }: Order,
  settings: ExportSettings,
) {
  const asItIs = !crop && encoding === 'jpeg' ? await plainJpeg(picture, original) : null;
  if (asItIs) return asItIs;
  const raster = await cut(picture, crop, settings);
  return encoding === 'raw' ? raster.data : encodeRaster(raster, encoding, settings.quality);
}

/** How much of the original's detail an order needs. */
function detailOf({ crop }: Order, settings: ExportSettings): number {
  if (!crop) return Infinity;
  const { width, height } = cropRegion(crop.face, settings);
  return crop.size / Math.max(width, height);
}

async function fulfil({ original, orders }: PictureOrders, settings: ExportSettings) {
  const picture = await openOriginal(original);
  const returned = new Map<Order, Uint8Array>();
  // The most demanding goes first, and its decode serves the rest.
  for (const order of orders.toSorted((a, b) => detailOf(b, settings) - detailOf(a, settings))) {
    const bytes = await render(picture, original, order, settings).catch((error: unknown) => {
      throw new UserError(`Cannot read the original of ${original.source}: ${reasonOf(error)}.`);
    });
    for (const file of order.files) writeFileSync(file, bytes);
    if (order.files.length === 0) returned.set(order, bytes);
  }
  return orders.map((order) => returned.get(order));
}

/** The bytes for each order that has no files, picture by picture. */
export const renderTask = defineTask(
  import.meta.url,
  'renderTask',
  async ({ pictures, settings }: { pictures: PictureOrders[]; settings: ExportSettings }) => {
    const results = [];
    for (const picture of pictures) results.push(await fulfil(picture, settings));
    return results;
  },
);
