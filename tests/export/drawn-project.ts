import { hash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import sharp from 'sharp';
import { seededRandom } from '../../src/main/base/random.ts';
import { insertFace, type NewFace } from '../../src/main/project/faces/boxes.ts';
import { ensureLabel } from '../../src/main/project/labels.ts';
import { insertPicture, type NewPicture } from '../../src/main/project/pictures.ts';
import type { Project } from '../../src/main/project/project.ts';
import type { ExportSettings, Split } from '../../src/shared/export.ts';
import type { Box } from '../../src/shared/geometry.ts';
import { writeInto } from '../support/pictures.ts';

// prettier-ignore
export const awkwardLabels = [
  '../x', 'CON', '=1+1', '<b>', 'val_kilmer', 'test', '"Al", it\'s & co', '😀', '🙂', 'Ada', 'ada', '007', 'NA',
  'manifest.json', '.hidden', '初音 ミク', 'a: b # c', '$& {label}', 'é'.repeat(200),
];

/** Random coloured blocks, so that no two seeds pass for near-duplicates. */
export function blocksPicture(seed: number, width = 160, height = 120) {
  const random = seededRandom(seed * 7919);
  const pixels = Uint8Array.from({ length: 8 * 6 * 3 }, () => random() * 256);
  return sharp(pixels, { raw: { width: 8, height: 6, channels: 3 } }).resize(width, height, {
    kernel: 'nearest',
    fit: 'fill',
  });
}

/** Stores a real picture, of blocks unless bytes are given, with these faces. Returns its file and the faces' ids. */
export async function addPicture(
  project: Project,
  faces: (Partial<NewFace> & { label: string | null })[],
  { bytes, ...picture }: Partial<NewPicture> & { bytes?: Buffer } = {},
) {
  const number = project.db.count('SELECT count(*) FROM pictures') + 1;
  bytes ??= await blocksPicture(number).png().toBuffer();
  const { autoOrient, format } = await sharp(bytes, { failOn: 'none' }).metadata();
  const file = `pictures/${number}.${format}`;
  const pictureId = insertPicture(project, {
    ...{ hash: hash('sha256', bytes), file, source: `/drawn/${number}.png`, format, ...autoOrient },
    ...{ truncated: false, labelId: null, detectedWith: null, ...picture },
  });
  const ids = faces.map(({ label, ...face }, at) =>
    insertFace(project, {
      ...{ pictureId, angle: 0, landmarks: null, origin: 'dataset', score: null },
      box: { x: 10 + at * 70, y: 20 + (number % 9), width: 50, height: 60 },
      labelId: label === null ? null : ensureLabel(project, label),
      isAnnotated: label !== null,
      ...face,
    }),
  );
  return { file: writeInto(project.folder, file, bytes), ids };
}

export async function addLabels(project: Project, counts: Record<string, number>) {
  for (const [label, count] of Object.entries(counts)) {
    for (let number = 0; number < count; number++) await addPicture(project, [{ label }]);
  }
}

/** Three faces for each awkward label, all from files with one awkward name, and a group picture whose boxes cross its edges. */
export async function addAwkwardSet(project: Project) {
  project.db.connection.pragma('synchronous = OFF');
  for (const [at, label] of awkwardLabels.entries()) {
    for (const name of ['test.v2 #1%.png', 'TEST.v2 #1%.jpg', '=cmd.png']) {
      await addPicture(project, [{ label }], { source: `/from/${at}/${name}`, licence: 'CC0 <i>' });
    }
  }
  const bytes = await blocksPicture(1000).withMetadata({ orientation: 6 }).jpeg().toBuffer();
  const landmarks = [10, 25, 18, 12, -5].map((x, at) => ({ x, y: 10 + at * 5 }));
  const faces = [
    { label: 'Ada', box: { x: -10, y: -5, width: 50, height: 45 }, landmarks },
    { label: '<b>', box: { x: 80, y: 130, width: 60, height: 60 } },
  ];
  await addPicture(project, faces, { bytes, source: 'https://pictures.example/a%20group.jpg?size=2' });
}

export interface Manifest {
  settings: ExportSettings;
  labels: { index: number; name: string; folder: string; repeats: number }[];
  files: {
    file: string;
    label: string;
    split: Split | null;
    source: string;
    box: Box;
    faceId: number;
    copy: number;
  }[];
}

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8'));
}

/** The hash of every file, by its path. */
export function contentsOf(folder: string): Record<string, string> {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
  return Object.fromEntries(
    files.map((file) => [relative(folder, file).replaceAll(sep, '/'), hash('sha1', readFileSync(file))]),
  );
}
