// Balanced accuracy of the closed-eyes flaw: Closed Eyes in the Wild against LFW cropped as tightly.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { flawedFaces } from '../src/main/curate/for-export.ts';
import { unwatched } from '../src/main/jobs/control.ts';
import { dataFiles, flags, keptPath, share, withImported } from './curate/scratch.ts';
import { centreFaces } from './curate/truth.ts';

const count = flags.quick ? 40 : 200;
/** Chin to upper forehead in LFW's 250 px frames, which is how the closed-eyes pictures are cut. */
const tightCrop = { left: 63, top: 66, width: 124, height: 124 };

const files = dataFiles('closed-eyes').slice(0, count);
mkdirSync(keptPath('open-eyes'), { recursive: true });
for (const [index, file] of dataFiles('lfw-pairs', { folders: count, each: 1 }).entries()) {
  files.push(join(keptPath('open-eyes'), `${index}.jpg`));
  await sharp(file).extract(tightCrop).jpeg({ quality: 90 }).toFile(files.at(-1)!);
}

await withImported({ name: 'eyes', kind: 'human', files }, async (workspace) => {
  const flagged = await flawedFaces(workspace, ['closed-eyes'], unwatched);
  const subjects = centreFaces(workspace.project);
  const right = ['closed-eyes', 'open-eyes'].map((folder) => {
    const faces = subjects.filter(({ name }) => name === folder);
    const hits = faces.filter(({ id }) => flagged.has(id) === (folder === 'closed-eyes')).length;
    console.log(
      `${folder}: ${share(hits, faces.length)} right; no face was found in ${count - faces.length}`,
    );
    return { ofFaces: hits / faces.length, ofPictures: hits / count };
  });
  const balanced = (base: 'ofFaces' | 'ofPictures') => ((right[0]![base] + right[1]![base]) / 2).toFixed(3);
  console.log(`balanced accuracy: ${balanced('ofFaces')}, target 0.90`);
  console.log(`counting a picture with no face found as wrong: ${balanced('ofPictures')}`);
});
