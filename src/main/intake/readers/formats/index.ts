import type { Format } from '../reader.ts';
import { caption } from './caption.ts';
import { classFile } from './class-file.ts';
import { coco } from './coco.ts';
import { createMl } from './create-ml.ts';
import { cvat } from './cvat.ts';
import { labelMe } from './labelme.ts';
import { list } from './list.ts';
import { picasa } from './picasa.ts';
import { records } from './records.ts';
import { table } from './table.ts';
import { takeout } from './takeout.ts';
import { voc } from './voc.ts';
import { wider } from './wider.ts';
import { xmp } from './xmp.ts';
import { yolo } from './yolo.ts';

/** A file goes to the first that knows it. Where two describe one picture, the earlier one holds. */
export const formats: Format[] = [
  coco,
  voc,
  cvat,
  labelMe,
  createMl,
  wider,
  table,
  records,
  list,
  yolo,
  xmp,
  picasa,
  takeout,
  classFile,
  caption,
];
