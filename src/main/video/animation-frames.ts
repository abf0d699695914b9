import { readFile, stat } from 'node:fs/promises';
import { reasonOf, UserError } from '../base/errors.ts';
import type { Pool } from '../jobs/pool.ts';
import { defineTask } from '../jobs/task.ts';
import { encodeRaster } from '../vision/encode.ts';
import { checkByteCount, checkPixelCount, maxWholeDecodePixels } from '../vision/limits.ts';
import { resizeRaster } from '../vision/pixels/resample.ts';
import { rasterFrom, sharp } from '../vision/sharp.ts';
import { cutDifference, difference, fingerprintSize } from './fingerprint.ts';
import type { Frame, Look, Sampling } from './frame.ts';

// The packaged ffmpeg cannot read animated WebP, and would show what is transparent as black.

const pixelsAtOnce = 32_000_000;
const maxAnimationPixels = 4_000_000_000;

async function open(file: string, pages?: { page: number; pages: number }) {
  checkByteCount((await stat(file)).size);
  return sharp(await readFile(file), { ...pages, limitInputPixels: false, failOn: 'error' });
}

export const timeFrames = defineTask(import.meta.url, 'timeFrames', async (file: string) => {
  const { width, height, pages = 1, delay = [] } = await (await open(file)).metadata();
  checkPixelCount({ width, height }, maxWholeDecodePixels);
  if (width * height * pages > maxAnimationPixels)
    throw new UserError(`it is too large: ${pages} frames of ${width} x ${height} pixels`);
  let elapsed = 0;
  // Browsers show a frame that asks for 10 ms or less for 100 ms.
  const ends = Array.from(
    { length: pages },
    (_, page) => (elapsed += (delay[page] ?? 0) > 10 ? delay[page]! : 100),
  );
  return { pixels: width * height, starts: [0, ...ends].map((milliseconds) => milliseconds / 1000) };
});

/** Frames build on those before them, so a run of them is decoded together. */
export const decodeFrames = defineTask(
  import.meta.url,
  'decodeFrames',
  async ({ file, pages }: { file: string; pages: number[] }) => {
    const run = { page: pages[0]!, pages: pages.at(-1)! - pages[0]! + 1 };
    const strip = await rasterFrom(
      (await open(file, run)).flatten({ background: 'white' }).toColourspace('srgb'),
    );
    const [height, length] = [strip.height / run.pages, strip.data.length / run.pages];
    return Promise.all(
      pages.map(async (page) => {
        const start = (page - run.page) * length;
        const raster = { width: strip.width, height, data: strip.data.subarray(start, start + length) };
        const fingerprint = (await resizeRaster(raster, fingerprintSize)).data;
        return { page, bytes: await encodeRaster(raster, 'jpeg', 95), fingerprint };
      }),
    );
  },
);

function explained<Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return work.catch((error: unknown) => {
    signal.throwIfAborted();
    const isOurs = error instanceof Error && error.name === 'UserError';
    throw new UserError(
      isOurs ? error.message : `the animation is damaged or incomplete (${reasonOf(error).split('\n')[0]})`,
    );
  });
}

export async function* animationFrames(
  pool: Pool,
  file: string,
  { fps, scenes }: Sampling,
  signal: AbortSignal,
): AsyncGenerator<Frame & Pick<Look, 'shotStart'>> {
  const { pixels, starts } = await explained(pool.runPatiently(timeFrames, file, { signal }), signal);
  const duration = starts.pop()!;
  const tick = (page: number): number => (fps && !scenes ? Math.floor(starts[page]! * fps + 0.01) : page);
  const wanted = [...starts.keys()].filter((page) => page === 0 || tick(page) > tick(page - 1));
  const runLength = Math.min(200, Math.ceil(pixelsAtOnce / pixels));
  let previous: Uint8Array | undefined;
  let shotStart = 0;
  for (const pages of Map.groupBy(wanted, (page) => Math.floor(page / runLength)).values()) {
    const frames = await explained(pool.runPatiently(decodeFrames, { file, pages }, { signal }), signal);
    for (const { page, bytes, fingerprint } of frames) {
      const isSameShot = previous !== undefined && difference(previous, fingerprint) <= cutDifference;
      previous = fingerprint;
      if (!isSameShot) shotStart = starts[page]!;
      if (!(scenes && isSameShot))
        yield { bytes, time: starts[page]!, shotStart, duration, rate: starts.length / duration };
    }
  }
}
