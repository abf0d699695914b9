// How well subtitled frames are told from the others, and how often pictures with no text laid over them get a box.
// `--list` names the frames on which it errs.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { openPicture } from '../src/main/vision/open-picture.ts';
import { findText } from '../src/main/vision/surroundings/text.ts';
import { dataPath, everyNth, picturesIn } from './detect/data.ts';

const share = (part: number, whole: number): string => `${(part / whole).toFixed(3)} (${part} of ${whole})`;

async function withText(files: string[]): Promise<string[]> {
  const found: string[] = [];
  for (const file of files)
    if ((await findText(await openPicture(readFileSync(file)))).length > 0) found.push(file);
  return found;
}

const clean = JSON.parse(readFileSync(dataPath('anime/episode/without-subtitles.json'), 'utf8')) as string[];
const frames = picturesIn('anime/episode/frames');
const subtitled = new Set(frames.filter((file) => !clean.includes(basename(file))));
const flagged = new Set(await withText(frames));
const right = flagged.intersection(subtitled).size;
console.log(`anime/episode: recall ${share(right, subtitled.size)}, precision ${share(right, flagged.size)}`);
if (process.argv.includes('--list')) {
  const names = (files: Set<string>) => [...files].map((file) => basename(file)).join(' ');
  console.log(`  missed: ${names(subtitled.difference(flagged))}`);
  console.log(`  flagged without subtitles: ${names(flagged.difference(subtitled))}`);
}

// The model trained on none of these. Some show signs or lettering as part of the scene.
for (const folder of ['anime/cartoons/dexter', 'anime/casts/simpsons', 'lfw-pairs']) {
  const files = everyNth(picturesIn(folder), 5);
  console.log(`${folder}: a box in ${share((await withText(files)).length, files.length)}`);
}
