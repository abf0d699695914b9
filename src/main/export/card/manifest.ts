import type { Place, Writing } from '../format.ts';
import type { Sample } from '../plan/plan.ts';
import { augmentationOf } from '../render/render.ts';
import { jsonList } from '../text/json.ts';
import { cardFiles, manifestOpening } from './files.ts';

function entryOf(sample: Sample, place: Place, { settings, out, captions }: Writing) {
  const { face, picture, label, split, copy } = sample;
  return {
    ...place,
    crc32: out.checksums.get(place.file),
    label: label.name,
    labelIndex: label.index,
    split: settings.split ? split : null,
    caption: captions.get(face.id)?.text,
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
  const otherFiles = new Set(out.checksums.keys());
  yield `${manifestOpening}"version":1,\n"settings":${JSON.stringify(settings, Object.keys(settings).sort())},\n"labels":`;
  yield* jsonList(labels, (label) => label);
  yield ',\n"files":';
  yield* jsonList(samples, (sample) => {
    const place = placeOf(sample);
    otherFiles.delete(place.file);
    return entryOf(sample, place, writing);
  });
  yield ',\n"otherFiles":';
  yield* jsonList([...otherFiles].sort(), (file) => ({ file, crc32: out.checksums.get(file) }));
  yield '}\n';
}

/** Comes last: it is what marks a folder as an export. It holds no date, so that the same seed gives the same bytes. */
export function writeManifest(writing: Writing, placeOf: (sample: Sample) => Place): Promise<void> {
  return writing.out.write(cardFiles.manifest, manifestText(writing, placeOf));
}
