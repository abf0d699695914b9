// Adds SigLIP as a user would, and compares its 8-bit vectors and rankings with those that reference.py got from PyTorch.
import assert from 'node:assert/strict';
import { mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { dot, rowCount, rowOf, unitVector } from '../../src/main/base/matrix.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { Pool } from '../../src/main/jobs/pool.ts';
import { weightsIn } from '../../src/main/vision/describers/safetensors.ts';
import { dimensions, pictureSide } from '../../src/main/vision/describers/siglip.ts';
import { describePixels, readSentences } from '../../src/main/vision/describers/tasks.ts';
import { addModel } from '../../src/main/vision/models/add.ts';
import { catalogueRequest } from '../../src/main/vision/models/catalogue.ts';
import { fit, inBytes, wordsModel } from '../../src/main/words/vectors.ts';

const beside = (name: string) => join(import.meta.dirname, name);
const home = (process.env.FACESET_HOME = mkdtempSync(join(tmpdir(), 'faceset-words-')));
process.on('exit', () => rmSync(home, { recursive: true, force: true }));
await using pool = new Pool(1);
await addModel(catalogueRequest('siglip'), pool, unwatched);
const model = wordsModel();

const reference = weightsIn(openSync(beside('reference.safetensors'), 'r'));
const [theirPictures = [], theirSentences = []] = ['pictures', 'sentences'].map((name) => {
  const matrix = { data: reference(name).data, dimensions };
  return Array.from({ length: rowCount(matrix) }, (_, row) => rowOf(matrix, row));
});

const pictures: Int8Array[] = [];
for (const at of theirPictures.keys()) {
  const size = { width: pictureSide, height: pictureSide };
  const picture = sharp(beside('pictures.png')).extract({ left: 0, top: at * pictureSide, ...size });
  const pixels = { ...size, data: await picture.removeAlpha().raw().toBuffer() };
  pictures.push(inBytes((await pool.run(describePixels, { model, pixels, threads: 1 })).vector!));
}
const lines = readFileSync(beside('sentences.txt'), 'utf8').trim().split(/\r?\n/);
const sentences = await pool.run(readSentences, { file: model.file, sentences: lines });

// As in a search, each sentence is set against the first, the bare subject.
const direction = (all: Float32Array[], at: number) =>
  unitVector(all[at]!.map((value, axis) => value - all[0]![axis]!));
let [pairs, agreed] = [0, 0];
for (let at = 1; at < lines.length; at++) {
  const ours = pictures.map((picture) => fit(picture, direction(sentences, at)));
  const theirs = theirPictures.map((picture) => dot(picture, direction(theirSentences, at)));
  for (const a of ours.keys()) {
    for (const b of ours.keys().filter((b) => theirs[a]! > theirs[b]!)) {
      pairs++;
      agreed += Number(ours[a]! > ours[b]!);
    }
  }
}

const figures = [
  [
    "The pictures' lowest cosine",
    Math.min(...pictures.map((ours, at) => fit(ours, theirPictures[at]!))),
    0.985,
  ],
  [
    "The sentences' lowest cosine",
    Math.min(...sentences.map((ours, at) => dot(ours, theirSentences[at]!))),
    0.995,
  ],
  [`Of ${pairs} pairs of pictures, ranked alike`, agreed / pairs, 0.9],
] as const;
for (const [title, figure, least] of figures)
  console.log(`${title}: ${figure.toFixed(4)} (at least ${least})`);
assert(
  figures.every(([, figure, least]) => figure >= least),
  "SigLIP's results differ from PyTorch's",
);
