import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, onTestFinished, test } from 'vitest';
import { drawOnVideo } from '../../src/main/identify/draw-on-video.ts';
import { readFrames, type Sampling } from '../../src/main/video/read-frames.ts';
import { videoFrames } from '../../src/main/video/video-frames.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { getPicture } from '../../src/main/project/pictures.ts';
import { surroundingsOf } from '../../src/main/project/surroundings.ts';
import { hasSharedData, sharedData, temporaryFolder } from '../support/folders.ts';
import { writeInto } from '../support/pictures.ts';
import { sceneWith, subtitle } from '../support/scenes.ts';
import { ffmpeg, writeShots } from '../intake/make-files.ts';
import { facesOf, newImport, pool, reasonsByFile } from '../intake/support.ts';

const shots = (name: string, ...options: string[]) =>
  writeShots(join(temporaryFolder(), name), ['navy', 'yellow'], ...options);
const framesOf = (file: string, sampling: Sampling = {}) =>
  Array.fromAsync(readFrames(pool, file, sampling, unwatched.signal));
const timesOf = async (file: string, sampling: Sampling) =>
  (await framesOf(file, sampling)).map(({ time }) => time);

describe('reading frames', () => {
  test.each(['-i 50%d #1 é;$(x).mp4', 'a.webm', 'a.gif', 'a.webp'])(
    '%s by rate and by scene',
    async (name) => {
      const file = shots(name);
      expect(await timesOf(file, { fps: 2 })).toEqual([0, 0.5, 1, 1.5]);
      expect(await timesOf(file, { scenes: true })).toEqual([0, 1]);
    },
  );

  test('they are upright, with square pixels and true colours', async () => {
    const turned = join(temporaryFolder(), 'turned.mp4');
    ffmpeg('-i', shots('wide.mp4', '-aspect', '8:3'), '-c', 'copy', '-metadata:s:v', 'rotate=90', turned);
    const image = sharp((await framesOf(turned, { fps: 1 }))[1]!.bytes);
    const { width, height } = await image.metadata();
    expect(height / width).toBeCloseTo(8 / 3, 1);
    const { r, g, b } = (await image.stats()).dominant;
    expect([r > 240, g > 240, b < 16]).toEqual([true, true, true]);
  });

  test('a playlist opens nothing', async () => {
    let requests = 0;
    const server = createServer((_, response) => response.end(String(++requests)));
    await new Promise<void>((ready) => server.listen(0, '127.0.0.1', ready));
    onTestFinished(() => void server.close());
    const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/a.ts`;
    const folder = join(shots('a.mp4'), '..');
    for (const list of [
      `#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\n${address}\n#EXT-X-ENDLIST\n`,
      'ffconcat version 1.0\nfile a.mp4\n',
    ]) {
      const file = writeInto(folder, 'list.mp4', list);
      await expect(framesOf(file)).rejects.toThrow('it is not a video');
      await expect(Array.fromAsync(videoFrames(file, {}, unwatched.signal))).rejects.toThrow(
        /damaged|could not read/,
      );
    }
    expect(requests).toBe(0);
  });
});

describe('importing', () => {
  test.each(['a.mp4', 'a.gif'])('%s remembers video, track and time, and comes in once', async (name) => {
    const { add, project } = newImport();
    const file = shots(name);
    expect(await add(file, { label: 'Ada', perTrack: 2 })).toMatchObject({ added: 4, failed: [] });
    const pictures = facesOf(project).map(({ pictureId }) => getPicture(project, pictureId));
    expect(pictures.map(({ source, video, time }) => [source, video, Math.floor(time!)])).toEqual(
      [0, 0, 1, 1].map((second) => [file, file, second]),
    );
    expect(new Set(pictures.map(({ sequence }) => sequence)).size).toBe(2);
    expect(await add(file, { perTrack: 2 })).toMatchObject({ added: 0, duplicates: 4 });
  });

  test('of a subtitled shot, only the frame without text is kept', async () => {
    const [{ add, project }, folder] = [newImport(), temporaryFolder()];
    for (const [at, words] of ['I never said that, did I?', '', 'Not to Ben, at any rate.'].entries())
      writeInto(folder, `${at}.png`, await sceneWith(subtitle(words, 440)));
    ffmpeg('-r', '1', '-i', join(folder, '%d.png'), '-r', '8', '-pix_fmt', 'yuv420p', join(folder, 'a.mp4'));
    await add(join(folder, 'a.mp4'));
    expect(project.db.values('SELECT floor(time) FROM pictures')).toEqual([1]);
  });

  test('a broken video fails alone, and one without faces leaves a frame to look at', async () => {
    const { add } = newImport('human');
    const folder = join(shots('blank.mkv'), '..');
    writeInto(folder, 'cut.mp4', readFileSync(shots('a.mp4')).subarray(0, 1000));
    ffmpeg('-f', 'lavfi', '-i', 'sine=d=0.1', join(folder, 'sound.m4a'));
    const result = await add(folder, { fps: 1 });
    expect(result).toMatchObject({ added: 1, faceless: 1 });
    expect(reasonsByFile(result)).toEqual({
      'cut.mp4': expect.stringContaining('damaged'),
      'sound.m4a': 'it has no picture track',
    });
  });

  test.each(['a.mkv', 'a.mp4'])(
    '%s that ends early is used as far as it goes, and reported',
    async (name) => {
      const whole = readFileSync(shots(name, '-movflags', '+faststart', '-g', '1'));
      const result = await newImport().add(
        writeInto(temporaryFolder(), name, whole.subarray(0, whole.length * 0.8)),
      );
      expect(result.added).toBeGreaterThan(0);
      expect(reasonsByFile(result)[name]).toMatch(/ends early/);
    },
  );

  test.skipIf(!hasSharedData)(
    'each face in a crowded frame has a track of its own, and one gets the label',
    async () => {
      const { add, project } = newImport('human');
      const clip = join(temporaryFolder(), 'clip.mp4');
      ffmpeg(
        '-ss',
        '3',
        '-i',
        sharedData('samples/video.mp4'),
        '-vf',
        'crop=1200:400:100:500',
        '-preset',
        'ultrafast',
        clip,
      );
      await add(clip, { label: 'Ada', perTrack: 2 });
      const faces = facesOf(project).map((face) => ({
        ...getPicture(project, face.pictureId),
        label: face.label,
      }));
      const tracks = [...Map.groupBy(faces, ({ sequence }) => sequence).values()];
      expect(new Set(faces.map(({ id }) => id)).size).toBe(faces.length);
      expect(tracks.filter((track) => track.length === 2).length).toBeGreaterThanOrEqual(4);
      expect(tracks.every((track) => track.length <= 2)).toBe(true);
      expect(tracks.filter((track) => track[0]!.label === 'Ada')).toHaveLength(1);
      const { others } = surroundingsOf(project, faces[0]!);
      const sequences = new Set(faces.map(({ sequence }) => sequence));
      expect(others.length).toBeGreaterThanOrEqual(3);
      expect(others.every(({ sequence }) => sequence !== faces[0]!.sequence && sequences.has(sequence))).toBe(
        true,
      );
    },
  );
});

test('drawing writes every frame back with its boxes', async () => {
  const [file, folder] = [shots('a.mp4'), temporaryFolder()];
  const drawTo = join(folder, 'drawn.mp4');
  const report = await drawOnVideo({ file, detector: null, settings: {}, drawTo }, pool, unwatched);
  expect(report).toMatchObject({ width: 160, height: 120, drawn: drawTo, frames: { length: 20 } });
  const frames = await framesOf(drawTo);
  expect([frames.length, readdirSync(folder)]).toEqual([20, ['drawn.mp4']]);
  const greenAt = async (top: number) =>
    (await sharp(frames[0]!.bytes).extract({ left: 100, top, width: 1, height: 1 }).raw().toBuffer())[1]!;
  expect(await greenAt(119)).toBeGreaterThan((await greenAt(60)) + 80);
});
