import type { ExportSettings } from '../../../shared/export.ts';
import { UserError } from '../../base/errors.ts';
import { inOrder } from '../../jobs/in-order.ts';
import { WorkerLost } from '../../jobs/pool.ts';
import { portraitSamples, portraitSize } from '../card/portraits.ts';
import type { Writing } from '../format.ts';
import type { Sample } from '../plan/plan.ts';
import { augmentationFor, type Augmentation } from './augment.ts';
import { cutOf } from './cut.ts';
import { renderTask, type Order, type PictureOrders } from './tasks.ts';

/** An order whose files are named within the export, with what to do with its bytes if it has none. */
export type Wish = Order & { receive?: (bytes: Uint8Array) => void };
type PictureWishes = PictureOrders & { orders: Wish[] };

/** Work per task, in crops: enough to make the trip to a worker cheap, little enough for smooth progress. */
const batchWeight = 24;
const pixelsPerCrop = 250_000;

export function extensionOf({ encoding }: ExportSettings): string {
  return encoding === 'png' ? 'png' : 'jpg';
}

export function augmentationOf(
  { face, copy }: Sample,
  { augment, seed }: ExportSettings,
): Augmentation | undefined {
  return augment && copy > 0 ? augmentationFor(seed, face.id, copy) : undefined;
}

/** A picture to decode, with the samples that it holds. */
type Source = Pick<Sample, 'picture'> & { samples: Sample[] };

export function* byPicture(samples: Sample[]): Generator<Source> {
  for (let start = 0, end = 0; start < samples.length; start = end) {
    const { picture } = samples[start]!;
    while (samples[end]?.picture === picture) end++;
    yield { picture, samples: samples.slice(start, end) };
  }
}

function* batchesOf<Each extends Source>(
  writing: Writing,
  sources: Iterable<Each>,
  wishesFor: (source: Each) => Wish[],
) {
  const { samples, portraits, settings } = writing;
  const sitters = portraitSamples(samples, settings);
  let [pictures, weight, done] = [[] as PictureWishes[], 0, 0];
  for (const each of sources) {
    const { file, source, hash, width, height } = each.picture;
    const [members, orders] = [each.samples, wishesFor(each)];
    for (const { face, label } of members.filter((sample) => sitters.has(sample))) {
      const receive = (bytes: Uint8Array) => portraits.set(label, bytes);
      orders.push({
        crop: { ...cutOf(face, writing), size: portraitSize },
        encoding: 'jpeg',
        files: [],
        receive,
      });
    }
    done += members.length;
    if (orders.length === 0) continue;
    pictures.push({ original: { file, source, hash }, orders });
    weight += orders.length + Math.floor((width * height) / pixelsPerCrop);
    if (weight < batchWeight) continue;
    yield { pictures, done };
    [pictures, weight] = [[], 0];
  }
  if (pictures.length > 0) yield { pictures, done };
}

async function renderBatch(
  { workspace, settings, control, out }: Writing,
  batch: PictureWishes[],
): Promise<void> {
  control.signal.throwIfAborted();
  const pictures = batch.map(({ original, orders }) => ({
    original,
    orders: orders.map(({ receive, files, ...order }: Wish) => ({
      ...order,
      files: files.map((file) => out.reserve(file)),
    })),
  }));
  const orderCount = pictures.reduce((count, { orders }) => count + orders.length, 0);
  const options = { signal: control.signal, timeoutMs: 120_000 + orderCount * 1000 };
  const results = await workspace.pool.run(renderTask, { pictures, settings }, options);
  batch.forEach(({ orders }, at) =>
    orders.forEach(({ files, receive }: Wish, index) => {
      const result = results[at]![index]!;
      if (typeof result !== 'number') return receive?.(result);
      for (const file of files) out.checksums.set(file, result);
    }),
  );
}

/** After losing a worker, goes over its pictures singly, to recover or to name the one at fault. */
async function renderPatiently(writing: Writing, batch: PictureWishes[]): Promise<void> {
  try {
    return await renderBatch(writing, batch);
  } catch (error) {
    if (!(error instanceof WorkerLost)) throw error;
  }
  for (const picture of batch) {
    await renderBatch(writing, [picture]).catch((error: unknown) => {
      if (!(error instanceof WorkerLost)) throw error;
      throw new UserError(`Cannot export ${picture.original.source}: ${error.message}.`);
    });
  }
}

/** The export's one pass over its pictures, on all cores. Each is decoded once, for its wishes and the card's portraits. */
export async function renderPictures<Each extends Source>(
  writing: Writing,
  sources: Iterable<Each>,
  wishesFor: (source: Each) => Wish[],
): Promise<void> {
  const { workspace, samples, control } = writing;
  const progress = inOrder(
    batchesOf(writing, sources, wishesFor),
    workspace.pool.size * 3,
    async ({ pictures, done }) => {
      await renderPatiently(writing, pictures);
      return done;
    },
  );
  for await (const done of progress)
    control.report({ done, total: samples.length, detail: 'Writing pictures' });
}

/** Writes every sample's crop. Copies that do not differ are encoded once. */
export function writeCrops(writing: Writing, fileOf: (sample: Sample) => string): Promise<void> {
  const { settings } = writing;
  return renderPictures(writing, byPicture(writing.samples), ({ samples }) => {
    const wishes: Wish[] = [];
    for (const sample of samples) {
      const augmentation = augmentationOf(sample, settings);
      if (sample.copy === 0 || augmentation) {
        const crop = cutOf(sample.face, writing, augmentation);
        wishes.push({ crop, encoding: settings.encoding, files: [] });
      }
      wishes.at(-1)!.files.push(fileOf(sample));
    }
    return wishes;
  });
}
