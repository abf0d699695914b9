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

  async anime() {
    console.log(
      `anime-face on held-out series, ${await scoreDetector('anime-face', everyNth(heldOutAnime(), step), 0.4)}`,
    );
    const landscapes = heldOutLandscapes();
    let falseBoxes = 0;
    for (const file of landscapes) falseBoxes += (await boxesIn(file, 'anime-face')).length;
    console.log(`  false boxes on ${landscapes.length} held-out pictures without faces: ${falseBoxes}`);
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
