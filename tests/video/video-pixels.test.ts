// Clips are made by the FFmpeg from npm, and read by each that Faceset would try, and by any that FACESET_TEST_FFMPEGS lists.
import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import sharp from 'sharp';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { ffmpegPrograms } from '../../src/main/video/programs.ts';
import { readFrames } from '../../src/main/video/read-frames.ts';
import { unwatched } from '../../src/main/jobs/control.ts';
import { temporaryFolder } from '../support/folders.ts';
import { writeInto } from '../support/pictures.ts';
import { ffmpeg, writeShots } from '../intake/make-files.ts';
import { newImport, pool } from '../intake/support.ts';

const programs = [...ffmpegPrograms(), ...(process.env.FACESET_TEST_FFMPEGS?.split(delimiter) ?? [])];
afterEach(() => void vi.unstubAllEnvs());

/** Runs the check on the clip's frames once for each program. */
async function readByEach(file: string, check: (frames: { time: number; bytes: Uint8Array }[]) => unknown) {
  for (const program of programs) {
    vi.stubEnv('FACESET_FFMPEG', program);
    try {
      await check(await Array.fromAsync(readFrames(pool, file, { fps: 4 }, unwatched.signal)));
    } catch (error) {
      throw new Error(`with ${program}`, { cause: error });
    }
  }
}

function clip(name: string, ...args: string[]): string {
  const file = join(temporaryFolder(), name);
  ffmpeg(...args, file);
  return file;
}

describe('colours', () => {
  const colours = [200, 40, 40, 40, 180, 60, 50, 70, 200, 128, 128, 128, 24, 24, 24];
  const matrix = (name: string, format = 'yuv420p', range = 'tv') =>
    `scale=out_color_matrix=${name}:out_range=${range}:flags=accurate_rnd,format=${format}`;
  const wide = (transfer: string) =>
    'format=gbrp,zscale=tin=iec61966-2-1:pin=bt709:t=linear:p=bt709,format=gbrpf32le,' +
    `zscale=tin=linear:pin=bt709:t=${transfer}:p=bt2020:m=bt2020nc:r=tv:npl=203,format=yuv420p10le`;
  const tagged = (transfer: string) => `-colorspace bt2020nc -color_primaries bt2020 -color_trc ${transfer}`;

  function stripes(size: string, filter: string, options: string): string {
    const pixels = writeInto(temporaryFolder(), 'stripes.rgb', Uint8Array.from(colours));
    const input = ['-f', 'rawvideo', '-pix_fmt', 'rgb24', '-s', '5x1', '-i', pixels];
    const filters = `scale=${size}:flags=neighbor+full_chroma_inp+full_chroma_int,format=rgb24,${filter}`;
    return clip('a.mkv', ...input, '-vf', filters, '-c:v', 'ffv1', ...options.split(' ').filter(Boolean));
  }

  test.each([
    ['HD that says BT.709', '1280:720', matrix('bt709'), '-colorspace bt709'],
    ['HD that says nothing', '1280:536', matrix('bt709'), ''],
    ['HD that says BT.601', '1280:720', matrix('bt601'), '-colorspace smpte170m'],
    ['SD that says BT.709', '320:180', matrix('bt709'), '-colorspace bt709 -color_trc bt709'],
    ['SD whose fields are swapped', '320:180', matrix('bt709'), '-colorspace bt709 -field_order tb'],
    ['upright SD that says nothing', '360:640', matrix('bt601'), ''],
    ['full range', '320:180', matrix('bt709', 'yuv420p', 'pc'), '-colorspace bt709 -color_range pc'],
    ['motion JPEG', '1280:720', 'format=yuvj422p', '-c:v mjpeg -q:v 1'],
    ['ten bits in 4:4:4', '321:181', matrix('bt709', 'yuv444p10le'), '-colorspace bt709'],
    ['RGB', '320:180', 'format=rgb24', '-c:v png'],
    ['HLG', '320:180', wide('arib-std-b67'), tagged('arib-std-b67')],
    ['PQ', '320:180', wide('smpte2084'), tagged('smpte2084')],
    ['wide colours without HDR', '320:180', wide('iec61966-2-1'), tagged('bt2020-10')],
  ])('%s', async (_, size, filter, options) => {
    await readByEach(stripes(size, filter, options), async ([frame]) => {
      const { data, info } = await sharp(frame!.bytes).raw().toBuffer({ resolveWithObject: true });
      expect(`${info.width}:${info.height}`).toBe(size);
      const valueAt = (at: number) =>
        data[Math.floor((Math.floor(at / 3) + 0.5) * (info.width / 5)) * 3 + (at % 3)]!;
      expect(colours.map((value, at) => (Math.abs(valueAt(at) - value) <= 5 ? value : valueAt(at)))).toEqual(
        colours,
      );
    });
  });

  test('a guess and a tone mapping are told', async () => {
    const clips = [
      stripes('1280:720', matrix('bt709'), ''),
      stripes('64:64', wide('smpte2084'), tagged('smpte2084')),
    ];
    expect((await newImport().add(clips)).notes).toEqual(
      expect.arrayContaining([
        expect.stringContaining('BT.709 was assumed'),
        expect.stringContaining('tone-mapped'),
      ]),
    );
  });
});

describe('interlacing', () => {
  /** How much neighbouring rows differ. A bar that stands upright gives none. */
  async function combing(bytes: Uint8Array): Promise<number> {
    const { data, info } = await sharp(bytes).greyscale().raw().toBuffer({ resolveWithObject: true });
    return (
      data.reduce((sum, value, at) => sum + Math.abs(value - (data[at + info.width] ?? value)), 0) /
      data.length
    );
  }
  const bar = 'color=navy:320x240:50:1[a];color=white:40x240:50[b];[a][b]overlay=x=5*n:shortest=1';

  test.each([
    ['tff', '1'],
    ['bff', '0'],
  ])('%s fields are not left woven together', async (order, top) => {
    const woven = ['-filter_complex', `${bar},interlace=scan=${order}:lowpass=0`, '-flags', '+ilme+ildct'];
    await readByEach(
      clip('a.mpg', ...woven, '-top', top, '-c:v', 'mpeg2video', '-q:v', '2'),
      async (frames) => {
        expect(frames.length).toBeGreaterThanOrEqual(4);
        for (const { bytes } of frames) expect(await combing(bytes)).toBeLessThan(1);
      },
    );
  });

  test('fine lines in a progressive frame stay', async () => {
    const lines = "color=black:64x64:10:0.5,geq=lum='16+200*mod(Y+N,2)':cb=128:cr=128";
    await readByEach(clip('a.mkv', '-f', 'lavfi', '-i', lines, '-c:v', 'ffv1'), async (frames) =>
      expect(await combing(frames[1]!.bytes)).toBeGreaterThan(200),
    );
  });
});

test('times and size hold where the stream changes its size on the way', async () => {
  const part = (...options: string[]) =>
    readFileSync(writeShots(join(temporaryFolder(), 'a.ts'), ['navy', 'red'], ...options));
  const joined = Buffer.concat([part('-c:v', 'libx264'), part('-c:v', 'libx264', '-s', '320x240')]);
  await readByEach(writeInto(temporaryFolder(), 'a.ts', joined), async (frames) => {
    expect(frames.at(-1)!.time).toBeGreaterThan(3.5);
    expect(await sharp(frames.at(-1)!.bytes).metadata()).toMatchObject({ width: 160, height: 120 });
  });
});
