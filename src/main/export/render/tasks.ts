import { writeFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { cropSize, type Padding, type Region } from '../../../shared/crop.ts';
import type { ExportSettings } from '../../../shared/export.ts';
import { reasonOf, UserError } from '../../base/errors.ts';
import { defineTask } from '../../jobs/task.ts';
import type { Original } from '../../media/read-original.ts';
import { encodeRaster } from '../../vision/encode.ts';
import type { Raster } from '../../vision/types.ts';
import { retouch, type Augmentation } from './augment.ts';
import { readSubject, type Cuttable, type Subject } from './subject.ts';

export interface Cut {
  region: Region;
  /** The longer side. */
  size: number;
  fill: Padding;
  augmentation?: Augmentation;
}

export interface Order {
  /** Null for the whole picture. */
  crop: Cut | null;
  encoding: 'jpeg' | 'png' | 'raw';
  /** Written to each of these. Without any, the bytes are returned rather than their checksum. */
  files: string[];
}

export interface PictureOrders {
  original: Original;
  orders: Order[];
}

async function cut(picture: Cuttable, crop: Cut | null): Promise<Raster> {
  if (!crop) return picture.resized({ width: picture.width, height: picture.height });
  const { region, size, fill, augmentation } = crop;
  const raster = await picture.crop(region, cropSize(region, size), fill);
  return augmentation ? retouch(raster, augmentation) : raster;
}

async function render(subject: Subject, { crop, encoding }: Order, settings: ExportSettings) {
  if (!crop && encoding === 'jpeg' && subject.plainBytes) return subject.plainBytes;
  const raster = await cut(await subject.open(), crop);
  if (encoding === 'raw') return raster.data;
  return encodeRaster(raster, encoding, settings.quality);
}

/** How much of the original's detail an order needs. */
function detailOf({ crop }: Order): number {
  return crop ? crop.size / Math.max(crop.region.width, crop.region.height) : Infinity;
}

async function fulfil({ original, orders }: PictureOrders, settings: ExportSettings) {
  const unreadable = (error: unknown): never => {
    throw new UserError(`Cannot read the original of ${original.source}: ${reasonOf(error)}.`);
  };
  const subject = await readSubject(original, settings).catch(unreadable);
  const returned = new Map<Order, Uint8Array | number>();
  // The most demanding goes first, and its decode serves the rest.
  for (const order of orders.toSorted((a, b) => detailOf(b) - detailOf(a))) {
    const bytes = await render(subject, order, settings).catch(unreadable);
    for (const file of order.files) writeFileSync(file, bytes);
    returned.set(order, order.files.length === 0 ? bytes : crc32(bytes));
  }
  return orders.map((order) => returned.get(order)!);
}

/** The bytes or the checksum of each order, picture by picture. */
export const renderTask = defineTask(
  import.meta.url,
  'renderTask',
  async ({ pictures, settings }: { pictures: PictureOrders[]; settings: ExportSettings }) => {
    const results = [];
    for (const picture of pictures) results.push(await fulfil(picture, settings));
    return results;
  },
);
