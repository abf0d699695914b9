// Detection beside facenet-pytorch and OpenCV, and what a large photo costs.
// Name `mtcnn`, `anime` or `sizes` to run only those.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeThumbnail } from '../src/main/media/render.ts';
import { defaultModels, loadDetector, loadEmbedder } from '../src/main/vision/models/registry.ts';
import { openPicture } from '../src/main/vision/open-picture.ts';
import { readPicture } from '../src/main/vision/read-picture.ts';
import { sharp } from '../src/main/vision/sharp.ts';
import type { ProjectKind } from '../src/shared/project.ts';
import { dataPath, everyNth, picturesIn, python, runOpenCvCascade, runPeer } from './detect/data.ts';
import { faceset, isQuick, medianSeconds, scratchFolder, seconds, wants } from './support/timing.ts';

const milliseconds = (time: number) => `${(time * 1000).toFixed(1)} ms`;

async function compareMtcnn(): Promise<void> {
  const files = everyNth(picturesIn('wider'), isQuick ? 3 : 1);
  const ours = await seconds(() => faceset(['detect', ...files, '--kind', 'human', '--min-face', '20']));
  console.log(
    `mtcnn on ${files.length} pictures of wider, all cores, start-up included: ${ours.toFixed(1)} s`,
  );
  if (!python) return;
  const theirs = await seconds(() => runPeer('facenet_mtcnn.py', { files }));
  console.log(`  facenet-pytorch ${theirs.toFixed(1)} s; Faceset is ${(theirs / ours).toFixed(2)}x as fast`);
}

/** From decoded pixels to boxes, as the peer is timed. */
async function secondsPerPicture(id: string, files: string[]): Promise<number> {
  const detector = await loadDetector(id);
  let total = 0;
  for (const file of files) {
    const picture = await readPicture(file);
    await picture.resized(picture);
    total += await seconds(() => detector.detect(picture, {}));
  }
  return total / files.length;
}

async function compareAnime(): Promise<void> {
  const files = everyNth(picturesIn('anime/scraped'), isQuick ? 15 : 3);
  const theirs = python ? runOpenCvCascade(files).seconds / files.length : null;
  console.log(`${files.length} pictures of anime/scraped on one core, a picture, without decoding:`);
  if (theirs) console.log(`  OpenCV's cascade ${milliseconds(theirs)}`);
  for (const id of [defaultModels('anime').detector!, 'cascade']) {
    const ours = await secondsPerPicture(id, files);
    console.log(`  ${id} ${milliseconds(ours)}${theirs ? `, ${(theirs / ours).toFixed(2)}x as fast` : ''}`);
  }
}

async function toStoredCrops(jpeg: Buffer, kind: ProjectKind, folder: string): Promise<number> {
  const { detector, embedder } = defaultModels(kind);
  const picture = await openPicture(jpeg);
  const faces = (await (await loadDetector(detector!)).detect(picture, {})).map((face) => ({
    ...face,
    angle: 0,
  }));
  await (await loadEmbedder(embedder)).embed(picture, faces);
  for (const face of faces) await makeThumbnail(picture, face, kind, join(folder, 'face.jpg'));
  return faces.length;
}

/** The same picture at two sizes. Grain is added, because an enlarged picture decodes faster than a camera's. */
async function compareSizes(kind: ProjectKind, file: string): Promise<void> {
  const { width, height } = await readPicture(file);
  const [folder, times] = [scratchFolder(), [] as number[]];
  for (const megapixels of [1, 24]) {
    const scale = Math.sqrt((megapixels * 1e6) / (width * height));
    const size = { width: Math.round(width * scale), height: Math.round(height * scale) };
    const pixels = await sharp(readFileSync(file)).resize(size).removeAlpha().raw().toBuffer();
    const grainy = Uint8ClampedArray.from(pixels);
    for (let at = 0; at < grainy.length; at += 3) {
      const grain = (Math.random() - 0.5) * 10;
      for (let channel = at; channel < at + 3; channel++) grainy[channel]! += grain;
    }
    const jpeg = await sharp(new Uint8Array(grainy.buffer), { raw: { ...size, channels: 3 } })
      .jpeg({ quality: 90 })
      .toBuffer();
    const faces = await toStoredCrops(jpeg, kind, folder);
    times.push(await medianSeconds(() => toStoredCrops(jpeg, kind, folder)));
    console.log(
      `  ${kind}, ${megapixels} MP, ${(jpeg.length / 1e6).toFixed(1)} MB, ${faces} face(s): ${milliseconds(times.at(-1)!)}`,
    );
  }
  console.log(`    24 MP takes ${(times[1]! / times[0]!).toFixed(2)}x the time`);
}

if (wants('mtcnn')) await compareMtcnn();
if (wants('anime')) await compareAnime();
if (wants('sizes')) {
  console.log('A JPEG to boxes, vectors and thumbnails, on one core:');
  await compareSizes('human', dataPath('samples/large-portrait.jpg'));
  await compareSizes('human', dataPath('samples/multiface.jpg'));
  await compareSizes('anime', picturesIn('anime/portraits')[0]!);
}
