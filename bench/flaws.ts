// How often each quality flaw is raised on pictures as they are, and after spoiling them in that way.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import sharp, { type Sharp } from 'sharp';
import { flawedFaces } from '../src/main/curate/for-export.ts';
import { unwatched } from '../src/main/jobs/control.ts';
import type { Flaw } from '../src/shared/flaws.ts';
import { dataFiles, flags, keptPath, share, withImported } from './curate/scratch.ts';
import { centreFaces } from './curate/truth.ts';

// LFW's faces are about 95 px wide, in the middle of 250 px frames.
const spoilers: [Flaw, (image: Sharp) => Sharp][] = [
  ['blurred', (image) => image.blur(2.5)],
  ['tiny', (image) => image.resize(70)],
  ['dark', (image) => image.linear(0.3, 0)],
  ['bright', (image) => image.linear(2.5, 30)],
  ['cut-off', (image) => image.extract({ left: 100, top: 0, width: 150, height: 250 })],
];

const originals = dataFiles('lfw-people', { each: flags.quick ? 1 : 3, folders: flags.quick ? 15 : 40 });
const files = [...originals];
for (const [flaw, spoil] of spoilers) {
  const folder = keptPath(join('spoilt', flaw));
  mkdirSync(folder, { recursive: true });
  for (const [index, original] of originals.entries()) {
    files.push(join(folder, `${index}.jpg`));
    await spoil(sharp(original)).toFile(files.at(-1)!);
  }
}

await withImported({ name: 'flaws', kind: 'human', files }, async (workspace) => {
  const subjects = centreFaces(workspace.project);
  const untouched = subjects.filter(({ name }) => spoilers.every(([flaw]) => flaw !== name));
  for (const [flaw] of spoilers) {
    const flagged = await flawedFaces(workspace, [flaw], unwatched);
    const among = (some: typeof subjects) =>
      share(some.filter(({ id }) => flagged.has(id)).length, some.length);
    console.log(
      `${flaw}: spoilt ${among(subjects.filter(({ name }) => name === flaw))}, untouched ${among(untouched)}`,
    );
  }
});
