// A 1080p episode to stored faces, beside the same FFmpeg decoding it and doing nothing else.
// npm run bench -- video-speed [FILE]: with a file of your own, only the times are measured.
// `--grain` adds film grain, at the bit rate of a streamed episode.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ffmpegProgram } from '../src/main/video/ffmpeg.ts';
import { createProject, openProject } from '../src/main/project/open.ts';
import { bestOfTurns, faceset, isQuick, scratchFolder, seconds } from './support/timing.ts';
import { episodeOf, rate, shotsOf } from './video/episode.ts';

const ownFile = process.argv.slice(2).find((word) => !word.startsWith('-'));
const [partSeconds, repeats] = [60, isQuick ? 1 : 4];
const ffmpeg = (...args: string[]) => execFileSync(ffmpegProgram(), ['-v', 'error', ...args]);

/** Nothing is remembered from one shot to a later one, so a repeat costs what new shots would. */
async function repeatedEpisode(): Promise<string> {
  const [part, folder] = [await episodeOf(partSeconds), scratchFolder()];
  const grain = ['-vf', 'noise=c0s=5:c0f=t', '-c:v', 'libx264', '-preset', 'veryfast', '-b:v', '6M'];
  const coding = process.argv.includes('--grain') ? [...grain, '-colorspace', 'bt709'] : ['-c', 'copy'];
  ffmpeg('-i', part, ...coding, join(folder, 'part.mp4'));
  writeFileSync(join(folder, 'list.txt'), 'file part.mp4\n'.repeat(repeats));
  ffmpeg('-f', 'concat', '-i', join(folder, 'list.txt'), '-c', 'copy', join(folder, 'episode.mp4'));
  return join(folder, 'episode.mp4');
}

const file = ownFile ?? (await repeatedEpisode());
let folder = '';
const [ours = 0, theirs = 0] = await bestOfTurns(
  () => {
    createProject((folder = scratchFolder()), 'anime');
    return seconds(() => faceset(['add', folder, file]));
  },
  () => seconds(() => ffmpeg('-i', file, '-an', '-f', 'null', '-')),
);
console.log(
  `Faceset ${ours.toFixed(1)} s, FFmpeg alone ${theirs.toFixed(1)} s: ${(ours / theirs).toFixed(2)}x the time`,
);

if (!ownFile) {
  const project = openProject(folder);
  const frames = project.db
    .values<number>('SELECT time FROM pictures')
    .map((time) => Math.round(time * rate));
  project.close();
  const shots = shotsOf(partSeconds).map((shot) => ({
    ...shot,
    kept: frames.filter((frame) => frame >= shot.first && frame < shot.first + shot.frames),
  }));
  console.log(`${frames.length} faces. In the first minute:`);
  for (const [kind, some] of Map.groupBy(shots, ({ kind }) => kind)) {
    const [found, faces] = [some.filter(({ kept }) => kept.length > 0), some.flatMap(({ kept }) => kept)];
    const framesKept = some.reduce((sum, { kept }) => sum + new Set(kept).size, 0);
    console.log(
      `  ${kind}: ${found.length} of ${some.length} shots gave ${faces.length} faces from ${framesKept} frames`,
    );
  }
}
