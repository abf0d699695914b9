import { z } from 'zod';
import type { Point } from '../../../../shared/geometry.ts';
import { UserError } from '../../../base/errors.ts';
import type { Database } from '../../../project/database.ts';
import { openScratch, pagesOf } from '../../scratch.ts';
import { checked, hasKeys, jsonItems, number } from '../documents.ts';
import { faceOf, frameOf, pointsOf, type Annotation, type Format, type SideFile } from '../reader.ts';

const id = z.union([z.number(), z.string()]).transform(String);
const image = z.object({ id, file_name: z.string(), width: number.nullish(), height: number.nullish() });
const category = z.object({ id, name: id });
const annotation = z.object({
  image_id: id,
  category_id: id.nullish(),
  bbox: z.union([z.tuple([number, number, number, number]), z.tuple([])]).nullish(),
  keypoints: z.array(z.number()).optional().catch(undefined),
  iscrowd: z.unknown().optional(),
});

type StoredBox = [category: string, x: number, y: number, width: number, height: number, Point[] | null];

/** Five keypoints, each an x, a y and whether it is marked, are the usual eyes, nose and corners of the mouth. */
function landmarksOf(keypoints: number[] = []): Point[] | null {
  if (keypoints.length !== 15 || keypoints.some((value, index) => index % 3 === 2 && value <= 0)) return null;
  return pointsOf(keypoints, 3);
}

/** The lists come in any order, so images and boxes wait on disk. Null for captions, which have this form too. */
function store(file: SideFile, db: Database): Map<string, string> | null {
  db.connection.exec(`
    CREATE TABLE images (id INTEGER PRIMARY KEY, image UNIQUE, name, width, height); CREATE TABLE boxes (image, box)`);
  const names = new Map<string, string>();
  const counts = new Map<string, number>();
  let hasBoxes = false;
  for (const { key, item } of jsonItems(file)) {
    const index = counts.get(key) ?? 0;
    counts.set(key, index + 1);
    const read = <Value>(schema: z.ZodType<Value>): Value => checked(schema, item, 'COCO', [key, `${index}`]);
    if (key === 'categories') names.set(read(category).id, read(category).name);
    if (key === 'images') {
      const { id, file_name: name, width = null, height = null } = read(image);
      db.run('INSERT OR REPLACE INTO images VALUES (NULL, ?, ?, ?, ?)', id, name, width, height);
    }
    if (key !== 'annotations') continue;
    const { image_id: imageId, category_id: categoryId, bbox, keypoints, iscrowd } = read(annotation);
    hasBoxes ||= bbox?.length === 4;
    if (bbox?.length !== 4 || Number(iscrowd) === 1) continue;
    const box: StoredBox = [categoryId ?? '', ...bbox, landmarksOf(keypoints)];
    db.run('INSERT INTO boxes VALUES (?, ?)', imageId, JSON.stringify(box));
  }
  const stray = db.value<string>('SELECT image FROM boxes WHERE image NOT IN (SELECT image FROM images)');
  if (stray !== undefined)
    throw new UserError(`it is not valid COCO: a box is in image ${stray}, which is not listed`);
  db.run('CREATE INDEX boxes_by_image ON boxes (image)');
  return counts.has('images') && (hasBoxes || !counts.has('annotations')) ? names : null;
}

function* pictures(db: Database, names: Map<string, string>): Generator<Annotation> {
  type Row = { id: number; image: string; name: string; width: number | null; height: number | null };
  try {
    for (const page of pagesOf<Row>(db, 'images'))
      for (const row of page) {
        const faces = db
          .values<string>('SELECT box FROM boxes WHERE image = ?', row.image)
          .flatMap((json) => {
            const [categoryId, x, y, width, height, landmarks] = JSON.parse(json) as StoredBox;
            return faceOf({ x, y, width, height }, names.get(categoryId) ?? '').map((face) => ({
              ...face,
              landmarks,
            }));
          });
        yield { reference: row.name, frame: frameOf(row.width, row.height), faces };
      }
  } finally {
    db.close();
  }
}

export const coco: Format = {
  title: 'COCO',
  fileName: /\.json$/i,
  read(file) {
    if (!hasKeys(file, 'images', 'annotations', 'file_name')) return null;
    const db = openScratch();
    let names: Map<string, string> | null = null;
    try {
      names = store(file, db);
      return names && pictures(db, names);
    } finally {
      if (!names) db.close();
    }
  },
};
