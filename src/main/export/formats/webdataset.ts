import { readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { pack } from 'tar-stream';
import { randomFor, shuffled } from '../../base/random.ts';
import type { Format, Writing } from '../format.ts';
import { bySplit, inLabelFolder } from '../layout.ts';
import { OutputFolder } from '../output/output-folder.ts';
import type { Sample } from '../plan/plan.ts';
import { writeCrops } from '../render/render.ts';

const mostPerShard = { samples: 10_000, bytes: 1e9 };

type LoosePath = (sample: Sample) => string;

async function* shardsOf(samples: Sample[], pathOf: LoosePath): AsyncGenerator<Sample[]> {
  let [shard, bytes] = [[] as Sample[], 0];
  for (const sample of samples) {
    shard.push(sample);
    bytes += (await stat(pathOf(sample))).size;
    if (shard.length < mostPerShard.samples && bytes < mostPerShard.bytes) continue;
    yield shard;
    [shard, bytes] = [[], 0];
  }
  if (shard.length > 0) yield shard;
}

async function writeShard({ out, settings }: Writing, file: string, samples: Sample[], pathOf: LoosePath) {
  const tar = pack();
  const add = (name: string, content: Buffer | string) =>
    new Promise<void>((resolve, reject) => {
      tar
        .entry({ name, mtime: new Date(0) }, content, (error) => (error ? reject(error) : resolve()))
        .on('error', reject);
    });
  const fill = async () => {
    for (const sample of samples) {
      const { label, face, name } = sample;
      await add(inLabelFolder(sample, settings), await readFile(pathOf(sample)));
      await add(`${label.folder}/${name}.cls`, String(label.index));
      await add(`${label.folder}/${name}.json`, JSON.stringify({ label: label.name, face_id: face.id }));
      await rm(pathOf(sample));
    }
    tar.finalize();
  };
  await Promise.all([
    out.write(file, tar as AsyncIterable<Uint8Array>),
    fill().catch((error: Error) => tar.destroy(error)),
  ]);
}

export const format: Format = {
  names: 'strict',
  usage: ({ python }) =>
    `import pathlib, webdataset\nshards = sorted(map(str, pathlib.Path(${python('.')}).glob("train-*.tar")))\n` +
    'dataset = webdataset.WebDataset(shards, shardshuffle=100).decode("pil")',
  async write(writing) {
    const { settings, samples, out, control } = writing;
    // Shards are read in order, so they must be shuffled; but crops are made picture by picture, and wait here.
    const loose = new OutputFolder(join(out.root, 'loose'), control.signal);
    const looseFile = (sample: Sample) => inLabelFolder(sample, settings);
    const pathOf = (sample: Sample) => join(loose.root, looseFile(sample));
    await writeCrops({ ...writing, out: loose }, looseFile);

    const shardOf = new Map<Sample, string>();
    for (const [split, members] of bySplit(samples)) {
      let number = 0;
      for await (const shard of shardsOf(
        shuffled(members, randomFor(settings.seed, 'shards', split)),
        pathOf,
      )) {
        control.report({ done: shardOf.size, total: samples.length, detail: 'Packing shards' });
        const file = `${split}-${String(number++).padStart(6, '0')}.tar`;
        await writeShard(writing, file, shard, pathOf);
        for (const sample of shard) shardOf.set(sample, file);
      }
    }
    await rm(loose.root, { recursive: true });
    return (sample) => ({ file: shardOf.get(sample)!, member: looseFile(sample) });
  },
};
