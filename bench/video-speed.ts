// A 1080p episode to stored faces, beside the same FFmpeg decoding it and doing nothing else.
// npm run bench -- video-speed [FILE]: with a file of your own, only the times are measured.
// `--grain` adds film grain, at the bit rate of a streamed episode.
// `--season MINUTES` measures the memory instead, over twelve files of that length.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { addPaths } from '../src/main/intake/add-paths.ts';
import { unwatched } from '../src/main/jobs/control.ts';
import { Jobs } from '../src/main/jobs/jobs.ts';
import { Pool } from '../src/main/jobs/pool.ts';
import { createProject, openProject } from '../src/main/project/open.ts';
import { ffmpegPrograms } from '../src/main/video/programs.ts';
import type { Progress } from '../src/shared/jobs.ts';
import { watchMemory } from './support/memory.ts';
import { bestOfTurns, faceset, isQuick, scratchFolder, seconds } from './support/timing.ts';
import { episodeOf, rate, shotsOf } from './video/episode.ts';

const { values: flags, positionals } = parseArgs({ options: { season: { type: 'string' } }, strict: false });
const partSeconds = isQuick ? 21 : 60;
const ffmpeg = (...args: string[]) => execFileSync(ffmpegPrograms()[0], ['-v', 'error', ...args]);

/** Nothing is remembered from one shot to a later one, so a repeat costs what new shots would. */
async function repeatedEpisode(repeats: number): Promise<string> {
  const [part, folder] = [await episodeOf(partSeconds), scratchFolder()];
  const grain = ['-vf', 'noise=c0s=5:c0f=t', '-c:v', 'libx264', '-preset', 'veryfast', '-b:v', '6M'];
  const coding = flags.grain ? [...grain, '-colorspace', 'bt709'] : ['-c', 'copy'];
  ffmpeg('-i', part, ...coding, join(folder, 'part.mp4'));
  writeFileSync(join(folder, 'list.txt'), 'file part.mp4\n'.repeat(repeats));
  ffmpeg('-f', 'concat', '-i', join(folder, 'list.txt'), '-c', 'copy', join(folder, 'episode.mp4'));
  return join(folder, 'episode.mp4');
}

function describeShots(folder: string): void {
  const project = openProject(folder);
  const frames = project.db.rows<{ at: number; from: number; to: number }>(
    `SELECT round(time * :rate) AS at, round(first_seen * :rate) AS "from", round(last_seen * :rate) AS "to"
     FROM pictures JOIN video_frames ON picture_id = id`,
    { rate },
  );
  project.close();
  const shots = shotsOf(partSeconds).map((shot) => ({
    ...shot,
    kept: frames.filter(({ at }) => at >= shot.first && at < shot.first + shot.frames),
  }));
  const crossing = shots.filter(({ first }) => frames.some(({ from, to }) => from < first && to >= first));
  console.log(
    `${frames.length} faces. In the first ${partSeconds} s, ${crossing.length} of ${shots.length - 1} cuts have a track across them.`,
  );
  for (const [kind, some] of Map.groupBy(shots, ({ kind }) => kind)) {
    const [found, faces] = [some.filter(({ kept }) => kept.length > 0), some.flatMap(({ kept }) => kept)];
    console.log(
      `  ${kind}: ${found.length} of ${some.length} shots gave ${faces.length} faces from ${new Set(faces.map(({ at }) => at)).size} frames`,
    );
  }
}

async function measureSpeed(ownFile: string | undefined): Promise<void> {
  const file = ownFile ?? (await repeatedEpisode(isQuick ? 1 : 4));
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
  if (!ownFile) describeShots(folder);
}

async function measureSeason(minutes: number): Promise<void> {
  const episode = await repeatedEpisode(Math.ceil((minutes * 60) / partSeconds));
  const [season, folder] = [scratchFolder(), scratchFolder()];
  for (let number = 1; number <= (isQuick ? 2 : 12); number++) {
    // Each runs a little slower than the last, or its frames would be stored already.
    const pace = ['-itsscale', `${1 + number / 1000}`];
    ffmpeg(...pace, '-i', episode, '-c', 'copy', join(season, `${String(number).padStart(2, '0')}.mp4`));
  }
  createProject(folder, 'anime');
  const workspace = { project: openProject(folder), pool: new Pool(), jobs: new Jobs() };
  const peakSinceAsked = watchMemory();
  const peaks: number[] = [];
  let [current, asked] = ['', Promise.resolve()];
  const endOfFile = () =>
    (asked = asked.then(async () => void peaks.push(Math.round(await peakSinceAsked()))));
  const report = ({ detail = '' }: Progress): void => {
    if (!detail.startsWith('Following') || detail === current) return;
    if (current) void endOfFile();
    current = detail;
  };
  const { faces } = await addPaths(workspace, [season], { labels: false }, { ...unwatched, report });
  await endOfFile();
  await workspace.pool.close();
  workspace.project.close();
  console.log(`${peaks.length} files of ${minutes} min gave ${faces} faces.`);
  console.log(`Peak MB of the engine, its workers and FFmpeg, during each: ${peaks.join(', ')}`);
}

await (flags.season ? measureSeason(Number(flags.season)) : measureSpeed(positionals[0]));
