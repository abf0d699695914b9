// Balanced accuracy of the closed-eyes flaw: Closed Eyes in the Wild against LFW cropped as tightly.
import { readFile } from 'node:fs/promises';
import sharp from 'sharp';
import { bestFit } from '../src/main/process/best-fit.ts';
import { eyeOpenness, openFrom } from '../src/main/vision/eyes/index.ts';
import { loadDetector } from '../src/main/vision/models/registry.ts';
import { openPicture } from '../src/main/vision/open-picture.ts';
import { wholeBox } from '../src/shared/geometry.ts';
import { dataFiles, flags, share } from './curate/scratch.ts';

const count = flags.quick ? 40 : 200;
/** Chin to upper forehead in LFW's 250 px frames, which is how the closed-eyes pictures are cut. */
const tightCrop = { left: 63, top: 66, width: 124, height: 124 };
const detector = await loadDetector('mtcnn');

/** Where the detector finds nothing, the whole crop is the face, so that no picture is left out. */
async function looksOpen(bytes: Uint8Array): Promise<boolean> {
  const picture = await openPicture(bytes);
  const found = bestFit(await detector.detect(picture, {}), picture);
  const face = { box: wholeBox(picture), landmarks: null, angle: 0, ...found };
  const [openness] = await eyeOpenness(picture, [face]);
  return openness! >= openFrom;
}

let [closedRight, openRight] = [0, 0];
for (const file of dataFiles('closed-eyes').slice(0, count))
  closedRight += Number(!(await looksOpen(await readFile(file))));
for (const file of dataFiles('lfw-pairs', { folders: count, each: 1 }))
  openRight += Number(await looksOpen(await sharp(file).extract(tightCrop).jpeg({ quality: 90 }).toBuffer()));

console.log(`closed eyes found: ${share(closedRight, count)}`);
console.log(`LFW faces taken for open: ${share(openRight, count)}`);
console.log(`balanced accuracy: ${((closedRight + openRight) / (2 * count)).toFixed(3)} (target 0.90)`);
