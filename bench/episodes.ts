// From two references a name to an export, unattended, in a video of a cast in which half of the people are strangers.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { dirname } from 'node:path';
import sharp from 'sharp';
import { evenSample } from '../src/main/base/lists.ts';
import { randomFor, shuffled } from '../src/main/base/random.ts';
import { foreseeTidy, tidy } from '../src/main/curate/tidy/tidy.ts';
import { addPaths } from '../src/main/intake/add-paths.ts';
import { unwatched } from '../src/main/jobs/control.ts';
import type { Workspace } from '../src/main/project/workspace.ts';
import { dataFiles, flags, folderOf, keptPath, withImported } from './curate/scratch.ts';
import { chosenCasts, type Cast } from './tidy/casts.ts';

const [mostPeople, mostEach, side, shotSeconds] = [16, 22, 320, 0.5];

/** A shot is one picture, or two of different people side by side. */
function planShots(files: string[]): string[][] {
  const waiting = shuffled(files, randomFor(1, 'shots'));
  const shots: string[][] = [];
  while (waiting.length > 0) {
    const isPair = shots.length % 3 === 0 && folderOf(waiting[0]!) !== folderOf(waiting[1] ?? waiting[0]!);
    shots.push(waiting.splice(0, isPair ? 2 : 1));
  }
  return shots;
}

async function film(shots: string[][], file: string): Promise<void> {
  mkdirSync(dirname(file), { recursive: true });
  const input = `-v error -y -f rawvideo -pix_fmt rgb24 -s ${2 * side}x${side} -r ${1 / shotSeconds} -i -`;
  const output = '-r 8 -c:v libx264 -preset veryfast -crf 20 -pix_fmt yuv420p -f mp4';
  const ffmpeg = spawn('ffmpeg', [...`${input} ${output}`.split(' '), `${file}.part`], {
    stdio: ['pipe', 2, 2],
  });
  for (const [number, shot] of shots.entries()) {
    const background = `hsl(${(number * 137) % 360}, 35%, ${30 + (number % 3) * 20}%)`;
    const pictures = shot.map(async (picture, at) => ({
      input: await sharp(picture).resize(side, side, { fit: 'contain', background }).toBuffer(),
      ...{ top: 0, left: shot.length > 1 ? at * side : (number % 3) * (side / 2) },
    }));
    const frame = sharp({ create: { width: 2 * side, height: side, channels: 3, background } });
    const pixels = await frame
      .composite(await Promise.all(pictures))
      .removeAlpha()
      .raw()
      .toBuffer();
    if (!ffmpeg.stdin!.write(pixels)) await once(ffmpeg.stdin!, 'drain');
  }
  ffmpeg.stdin!.end();
  if ((await once(ffmpeg, 'close'))[0] !== 0) throw new Error('This benchmark needs ffmpeg on the PATH.');
  renameSync(`${file}.part`, file);
}

/** Adds to the counts. Each draw wants another half of the people. */
async function trial(
  workspace: Workspace,
  shots: string[][],
  wanted: [string, string[]][],
  counts: number[],
) {
  for (const [label, files] of wanted)
    await addPaths(workspace, files, { label, reference: true }, unwatched);
  const { unsure } = await tidy(workspace, {}, unwatched);
  const faces = workspace.project.db
    .rows<{ time: number; middle: number; label: string | null; isCopy: number }>(
      `SELECT time, x + faces.width / 2 AS middle, iif(clean, name, NULL) AS label, reason IS 'duplicate' AS isCopy
       FROM faces JOIN pictures ON pictures.id = picture_id LEFT JOIN labels ON labels.id = faces.label_id WHERE time NOT NULL`,
    )
    .map((face) => {
      const shot = shots[Math.floor(face.time / shotSeconds + 0.01)]!;
      return { ...face, truth: folderOf(shot[shot.length > 1 ? Number(face.middle > side) : 0]!) };
    });
  const theirs = faces.filter(({ truth }) => wanted.some(([name]) => name === truth));
  const right = faces.filter(({ label, truth }) => label === truth);
  [
    right,
    faces.filter(({ label }) => label),
    theirs,
    theirs.filter(({ isCopy }) => !isCopy),
    { length: unsure },
  ].forEach(({ length }, at) => (counts[at]! += length));
}

const prepare = (workspace: Workspace) => foreseeTidy(workspace, unwatched);

async function measure({ name, kind, folder }: Cast): Promise<Record<string, number>> {
  const byPerson = [...Map.groupBy(dataFiles(folder), folderOf)].filter(([, files]) => files.length > 5);
  const people = evenSample(byPerson, mostPeople).map(([person, files]): [string, string[]] => [
    person,
    shuffled(evenSample(files, mostEach), randomFor(1, person)),
  ]);
  const [shots, video] = [planShots(people.flatMap(([, files]) => files.slice(2))), keptPath(`${name}.mp4`)];
  if (!existsSync(video)) await film(shots, video);
  const counts = [0, 0, 0, 0, 0];
  for (let seed = 1; seed <= Number(flags.draws); seed++) {
    const wanted = shuffled(people, randomFor(seed, 'wanted')).slice(0, people.length / 2);
    await withImported({ name: `${name}-episode`, kind, files: [video], prepare }, (workspace) =>
      trial(
        workspace,
        shots,
        wanted.map(([person, files]) => [person, files.slice(0, 2)]),
        counts,
      ),
    );
  }
  const [right, exported, stored, distinct, unsure] = counts as [number, number, number, number, number];
  const figures = {
    'show their label': right / exported,
    'stored, exported': right / stored,
    'the same without copies': right / distinct,
    'faces of the wanted': stored / Number(flags.draws),
    questions: unsure / Number(flags.draws),
  };
  return Object.fromEntries(
    Object.entries(figures).map(([title, value]) => [title, Number(value.toFixed(3))]),
  );
}

const table: Record<string, Record<string, number>> = {};
for (const cast of chosenCasts()) table[cast.name] = await measure(cast);
console.table(table);
