// The built-in detectors' accuracy, through the app's own decoding and scaling. Name parts to run only those.
import { heldOutAnime, heldOutLandscapes } from './detect/anime.ts';
import {
  dataPath,
  everyNth,
  picturesIn,
  python,
  runOpenCvCascade,
  runPeer,
  type PeerDetections,
} from './detect/data.ts';
import { describeScore, scoreBoxes, type Scored } from './detect/score.ts';
import { boxesIn, scoreOnWider, widerTruth } from './detect/wider.ts';
import { isQuick } from './support/timing.ts';

const step = isQuick ? 10 : 1;

async function scoreDetector(
  detector: string,
  labelled: [string, Omit<Scored, 'found'>][],
  leastIou: number,
): Promise<string> {
  const pictures: Scored[] = [];
  for (const [file, labels] of labelled) pictures.push({ ...labels, found: await boxesIn(file, detector) });
  return `${pictures.length} pictures, IoU ${leastIou}: ${describeScore(scoreBoxes(pictures, leastIou))}`;
}

async function countWithFaces(detector: string, files: string[]): Promise<string> {
  let count = 0;
  for (const file of files) if ((await boxesIn(file, detector)).length > 0) count++;
  return `${count} of ${files.length}`;
}

const parts: Record<string, () => Promise<void>> = {
  async mtcnn() {
    console.log(
      `mtcnn on solvay.jpg: ${(await boxesIn(dataPath('samples/solvay.jpg'), 'mtcnn')).length} faces`,
    );
    console.log(
      `mtcnn on wider, IoU 0.5: ${describeScore(await scoreOnWider('mtcnn', { minFace: 20 }, step))}`,
    );
    if (!python) return;
    const labelled = widerTruth(step);
    const { boxes } = runPeer<PeerDetections>('facenet_mtcnn.py', { files: labelled.map(([file]) => file) });
    const pictures = labelled.map(([, truth], index) => ({ truth, found: boxes[index]! }));
    console.log(`  facenet-pytorch: ${describeScore(scoreBoxes(pictures, 0.5))}`);
  },

  /** FACESET_BENCH_DETECTORS names the ones to compare, such as a held-out model that has been added. */
  async anime() {
    for (const id of (process.env.FACESET_BENCH_DETECTORS ?? 'anime-face,anime-face-2').split(',')) {
      console.log(`${id} on three series, ${await scoreDetector(id, everyNth(heldOutAnime(), step), 0.4)}`);
      const [landscapes, cartoons] = [
        heldOutLandscapes(),
        everyNth(picturesIn('anime/casts/simpsons'), step),
      ];
      console.log(`  boxes in ${await countWithFaces(id, landscapes)} pictures without faces`);
      console.log(`  a face in ${await countWithFaces(id, cartoons)} pictures of simpsons`);
    }
  },

  async cascade() {
    if (!python) return console.log('cascade: set FACESET_BENCH_PYTHON to compare it with OpenCV');
    const files = everyNth(picturesIn('anime/scraped'), step);
    const { boxes } = runOpenCvCascade(files);
    const labelled = files.map((file, index): [string, Omit<Scored, 'found'>] => [
      file,
      { truth: boxes[index]! },
    ]);
    console.log(
      `cascade against OpenCV's boxes on anime/scraped, ${await scoreDetector('cascade', labelled, 0.7)}`,
    );
  },
};

const named = process.argv.filter((word) => word in parts);
for (const name of named.length > 0 ? named : Object.keys(parts)) await parts[name]!();
