import { reasonOf, UserError } from '../../base/errors.ts';
import { defineTask } from '../../jobs/task.ts';
import type { DescriberInfo } from '../models/model-info.ts';
import { blankRaster } from '../pixels/raster.ts';
import type { Raster } from '../types.ts';
import type { Describer } from './describer.ts';
import { openSentenceReader, siglip, type SentenceReader } from './siglip.ts';
import { wd14 } from './wd14.ts';

export const describers: Record<DescriberInfo['role'], Describer> = { words: siglip, tagger: wd14 };

const damaged = (file: string) => (cause: unknown) => {
  throw new UserError(`${file} cannot be loaded (${reasonOf(cause)}). Remove that model and add it again.`);
};

export const tryDescriber = defineTask(
  import.meta.url,
  'tryDescriber',
  async (model: Pick<DescriberInfo, 'role' | 'file'>) => {
    const { side, open } = describers[model.role];
    await (
      await open(model.file)
    )(blankRaster({ width: side, height: side }, 128));
  },
);

let opened: ReturnType<Describer['open']> | undefined;

/** For a worker that serves one model for all its life, on as many threads as there are cores. */
export const describePixels = defineTask(
  import.meta.url,
  'describePixels',
  async ({ model, pixels, threads }: { model: DescriberInfo; pixels: Raster; threads: number }) => {
    // Threads that spin between faces would take the cores from the workers that cut the next ones out.
    const options = { intraOpNumThreads: threads, extra: { session: { force_spinning_stop: '1' } } };
    opened ??= describers[model.role].open(model.file, options).catch(damaged(model.file));
    return (await opened)(pixels);
  },
);

let kept: { reader: SentenceReader; timer: NodeJS.Timeout } | undefined;
const keptForMs = 120_000;

/** The text model is large, so a worker keeps it only while someone is searching. */
export const readSentences = defineTask(
  import.meta.url,
  'readSentences',
  async ({ file, sentences }: { file: string; sentences: string[] }) => {
    clearTimeout(kept?.timer);
    const reader = kept?.reader ?? (await openSentenceReader(file).catch(damaged(file)));
    const vectors: Float32Array[] = [];
    for (const sentence of sentences) vectors.push(await reader.read(sentence));
    const release = (): void => {
      kept = undefined;
      void reader.close();
    };
    kept = { reader, timer: setTimeout(release, keptForMs).unref() };
    return vectors;
  },
);
