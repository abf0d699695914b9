import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { unwatched } from '../../src/main/jobs/control.ts';
import { probeVideo } from '../../src/main/video/probe.ts';
import { ffmpegPrograms, howToInstall, installedFfmpeg, runnable } from '../../src/main/video/programs.ts';
import { readFrames } from '../../src/main/video/read-frames.ts';
import { ffmpeg, writeShots } from '../intake/make-files.ts';
import { pool } from '../intake/support.ts';
import { temporaryFolder } from '../support/folders.ts';
import { writeInto } from '../support/pictures.ts';

afterEach(() => void vi.unstubAllEnvs());

const script = (lines: string) => runnable(writeInto(temporaryFolder(), 'ffmpeg', `#!/bin/sh\n${lines}`));
const failing = (complaint: string) => script(`echo '${complaint}' >&2; exit 1`);
const clip = (name: string, ...options: string[]) =>
  writeShots(join(temporaryFolder(), name), ['navy'], ...options);
const framesOf = (file: string) => Array.fromAsync(readFrames(pool, file, { fps: 2 }, unwatched.signal));

test('an ffmpeg that was installed without its execute bit is made to run', () => {
  expect(execFileSync(script('echo ran'), { encoding: 'utf8' })).toBe('ran\n');
});

test('an installed one is found off the PATH on a Mac, and never in the current folder', () => {
  const homebrew = '/opt/homebrew/bin/ffmpeg';
  expect(installedFfmpeg('darwin', '/usr/bin:/bin', (file) => file === homebrew)).toBe(homebrew);
  expect(howToInstall('darwin')).toContain('brew install ffmpeg');
  expect(installedFfmpeg('win32', '.;C:\\tools', () => true)).toBe('C:\\tools\\ffmpeg.exe');
});

test('an installed one is tried when ours cannot read a file', async () => {
  const installed = script('');
  vi.stubEnv('PATH', join(installed, '..'));
  const [ours, ...others] = ffmpegPrograms();
  expect(others.at(-1)).toBe(installed);
  const facts = await probeVideo(clip('a.mp4'), unwatched.signal, [
    failing('Decoder (codec none) not found'),
    ours,
  ]);
  expect(facts).toMatchObject({ program: ours, shown: { width: 160, height: 120 } });
});

test.each([
  ['[flv @ 0x1] Video codec (0) is not implemented. Update your FFmpeg version', 'has no decoder'],
  ['file:a.apv: Invalid data found when processing input', 'if it plays elsewhere'],
])('a file of which ffmpeg says "%s" is not called damaged', async (complaint, words) => {
  const failure = probeVideo(clip('a.mp4'), unwatched.signal, [failing(complaint)]);
  await expect(failure).rejects.toThrow(words);
  await expect(failure).rejects.not.toThrow('damaged');
});

test.each(['a.m4a', 'a.mka', 'a.ogg', 'a.wma', 'a.flv'])(
  'nor is %s, which holds only sound',
  async (name) => {
    const file = join(temporaryFolder(), name);
    ffmpeg('-f', 'lavfi', '-i', 'sine=d=0.2', file);
    await expect(framesOf(file)).rejects.toThrow('it has no picture track');
  },
);

test.each([
  ['a.mxf', '-r', '25'],
  ['a.ivf', '-pix_fmt', 'yuv420p'],
  ['a.y4m', '-pix_fmt', 'yuv420p'],
  ['a.rm', '-s', '160x128'],
])('%s is read', async (name, ...options) => expect(await framesOf(clip(name, ...options))).toHaveLength(2));
