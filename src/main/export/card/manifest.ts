import { open } from 'node:fs/promises';
import { join } from 'node:path';
import type { Place, Writing } from '../format.ts';
import type { Sample } from '../plan/plan.ts';
import { augmentationOf } from '../render/render.ts';
import { jsonList } from '../text/json.ts';
import { cardFiles } from './files.ts';

const opening = '{"generator":"faceset",';

function entryOf(sample: Sample, place: Place, { settings }: Writing) {
  const { face, picture, label, split, copy } = sample;
  return {
    ...place,
    label: label.name,
    labelIndex: label.index,
    split: settings.split ? split : null,
    source: picture.source,
    box: face.box,
    angle: face.angle,
    faceId: face.id,
    state: face.state,
    copy,
    augmentation: augmentationOf(sample, settings),
    sha256: picture.hash,
    page: picture.page ?? undefined,
    licence: picture.licence ?? undefined,
    author: picture.author ?? undefined,
  };
}

function* manifestText(writing: Writing, placeOf: (sample: Sample) => Place): Generator<string> {
  const { settings, labels, samples, out } = writing;
  const otherFiles = new Set(out.files);
  yield `${opening}"version":1,\n"settings":${JSON.stringify(settings, Object.keys(settings).sort())},\n"labels":`;
  yield* jsonList(labels, (label) => label);
  yield ',\n"files":';
  yield* jsonList(samples, (sample) => {
    const place = placeOf(sample);
    otherFiles.delete(place.file);
    return entryOf(sample, place, writing);
  });
  yield ',\n"otherFiles":';
  yield* jsonList(otherFiles, (file) => ({ file }));
  yield '}\n';
}

/** Comes last: it is what marks a folder as an export. It holds no date, so that the same seed gives the same bytes. */
export function writeManifest(writing: Writing, placeOf: (sample: Sample) => Place): Promise<void> {
  return writing.out.write(cardFiles.manifest, manifestText(writing, placeOf));
}

/** Every file of the export in this folder, or null if it holds none. Reads by the line, as manifests can be huge. */
export async function listedFiles(folder: string): Promise<Set<string> | null> {
  const manifest = await open(join(folder, cardFiles.manifest)).catch(() => null);
  if (!manifest) return null;
  try {
    let files: Set<string> | null = null;
    for await (const line of manifest.readLines()) {
      if (!files && !line.startsWith(opening)) return null;
      files ??= new Set();
      // Names of exported files hold nothing that JSON escapes.
      const file = /^\{"file":"([^"]+)"/.exec(line)?.[1];
      if (file) files.add(file.normalize('NFC'));
    }
    return files;
  } finally {
    await manifest.close();
  }
}
