import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { dot } from '../../src/main/base/matrix.ts';
import { addPaths } from '../../src/main/intake/add-paths.ts';
import { readLooks, type Reading } from '../../src/main/video/read-frames.ts';
import { videoFrames } from '../../src/main/video/video-frames.ts';
import { Interrupted, unwatched } from '../../src/main/jobs/control.ts';
import { embedMissing } from '../../src/main/process/embed-missing.ts';
import { readEmbeddings } from '../../src/main/project/embeddings.ts';
import type { Project } from '../../src/main/project/project.ts';
import { temporaryFolder } from '../support/folders.ts';
import { ffmpeg, writeShots } from '../intake/make-files.ts';
import { newImport, pool } from '../intake/support.ts';
import { film, rate } from './film.ts';

async function framesLookedAt(file: string, reading: Reading): Promise<number[]> {
  const looks = await Array.fromAsync(readLooks(pool, file, reading, unwatched.signal));
  return looks.filter(({ image }) => image).map(({ time }) => Math.round(time * rate));
}

describe('what the detector sees', () => {
  test('a held shot once, and a short one although it lies between two samples', async () => {
    const file = await film([
      ['Akane-1', 25],
      ['Akane-2', 1],
      ['Akane-3', 23],
      ['Akane-4', 2],
      ['Akane-5', 2],
      ['Akane-6', 20],
      ['Akane-8', 2],
    ]);
    expect(await framesLookedAt(file, { fps: 4 })).toEqual([0, 25, 30, 49, 51, 54, 73]);
    expect(await framesLookedAt(file, { fps: 1 })).toEqual([0, 48, 72]);
    expect(await framesLookedAt(file, { scenes: true })).toEqual(expect.arrayContaining([0, 25, 26, 49, 53]));
  });

  test('something that enters a held shot for a moment', async () => {
    const file = await film([['Akane-1', 72, "drawbox=400:20:60:80:black:fill:enable='between(n,35,40)'"]]);
    expect(await framesLookedAt(file, { fps: 4 })).toEqual([0, 36, 42]);
  });

  test('a pan now and then, unless the whole frame is the subject', async () => {
    const file = await film([['Akane-1', 72, 'format=rgb24,crop=400:300:n:30']]);
    expect((await framesLookedAt(file, { fps: 4 })).length).toBeLessThanOrEqual(4);
    expect(await framesLookedAt(file, { fps: 4, isWholeFrame: true })).toHaveLength(12);
  });
});

test('a held or panned face is kept once', async () => {
  const file = await film([
    ['Akane-1', 48, 'format=rgb24,crop=420:315:0:20,format=yuv420p,noise=alls=6:allf=t'],
    ['Akane-1', 96, 'format=rgb24,crop=420:315:n/2:20'],
  ]);
  expect(await newImport('anime').add(file)).toMatchObject({ faces: 1, failed: [] });
});

test('a track ends at a cut, although the same person follows', async () => {
  const { project, add } = newImport('anime');
  await add(
    await film([
      ['Akane-1', 18],
      ['Akane-2', 18],
      ['Akane-1', 18],
    ]),
  );
  expect(project.db.values('SELECT min(time) FROM pictures GROUP BY sequence ORDER BY 1')).toEqual([
    0, 0.75, 1.5,
  ]);
});

test('frames that nothing is built on are not decoded, unless all are wanted', async () => {
  const file = join(temporaryFolder(), 'a.mp4');
  ffmpeg('-f', 'lavfi', '-i', 'testsrc=d=2:r=24', '-pix_fmt', 'yuv420p', '-x264-params', 'b-adapt=0', file);
  const framesAt = async (fps?: number) =>
    (await Array.fromAsync(videoFrames(file, { fps }, unwatched.signal))).map(({ time }) =>
      Math.round(time * rate),
    );
  const sparse = await framesAt(24 / 5);
  expect([sparse.length, sparse.filter((frame) => frame < 44 && frame % 2 === 1)]).toEqual([10, []]);
  expect(await framesAt()).toHaveLength(48);
});

test('a kept face has the vector that its stored frame would give', async () => {
  const { project, workspace, add } = newImport('anime');
  await add(await film([['Akane-1', 12]]));
  const tracked = readEmbeddings(project, project.settings.embedder, [1]).data;
  project.db.run('DELETE FROM embeddings');
  await embedMissing(workspace, unwatched);
  expect(dot(tracked, readEmbeddings(project, project.settings.embedder, [1]).data)).toBeGreaterThan(0.97);
});

test.each(['a.mp4', 'a.ts'])(
  'an import of %s goes on from where it stopped, to the same end',
  async (name) => {
    const shots = writeShots(join(temporaryFolder(), 'shots.mp4'), [
      'navy',
      'yellow',
      'maroon',
      'aqua',
      'black',
    ]);
    const file = join(temporaryFolder(), name);
    ffmpeg('-i', shots, '-vf', 'setpts=PTS*11.3', '-r', '5', '-c:v', 'libx264', '-g', '20', file);
    const [undisturbed, stopped] = [newImport(), newImport()];
    await undisturbed.add(file, { fps: 1 });

    const stopper = new AbortController();
    const stop = ({ done }: { done: number }) => void (done > 40 && stopper.abort(new Interrupted()));
    await expect(
      addPaths(stopped.workspace, [file], { fps: 1 }, { signal: stopper.signal, report: stop }),
    ).rejects.toThrow(Interrupted);
    const reached: number[] = [];
    const report = ({ done, detail }: { done: number; detail?: string }) =>
      void (detail?.startsWith('Following') && reached.push(done));
    await addPaths(stopped.workspace, [], {}, { ...unwatched, report });

    expect(reached[0]).toBeGreaterThanOrEqual(30);
    const framesIn = ({ db }: Project) => db.rows('SELECT hash, sequence, time FROM pictures ORDER BY id');
    expect(framesIn(stopped.project)).toEqual(framesIn(undisturbed.project));
  },
);
