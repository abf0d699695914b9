import { csvLine } from '../../base/escape.ts';
import { pick, randomFor, shuffled } from '../../base/random.ts';
import type { Format, Writing } from '../format.ts';
import { bySplit, inLabelFolder } from '../layout.ts';
import type { Sample } from '../plan/plan.ts';
import { writeCrops } from '../render/render.ts';
import { npyHeader, npyStrings } from '../text/npy.ts';

/** As the trainer draws them: each block of rows, one batch, comes from a few identities. */
const block = { rows: 320, identities: 32 };

/** Each label's samples, in the order in which the trainer numbers a split's classes. */
function classesOf(samples: Sample[]): Sample[][] {
  const byName = (a: Sample, b: Sample) => Buffer.from(a.name).compare(Buffer.from(b.name));
  return [...Map.groupBy(samples, ({ label }) => label.index)]
    .sort(([a], [b]) => a - b)
    .map(([, members]) => members.sort(byName));
}

function* csv(classes: Sample[][]): Generator<string> {
  yield csvLine(['id', 'name', 'class']);
  for (const [number, members] of classes.entries()) {
    for (const { name, label } of members) yield csvLine([name, label.folder, number]);
  }
}

function* triplets(classes: Sample[][], { settings }: Writing): Generator<Uint8Array> {
  const random = randomFor(settings.seed, 'triplets');
  const all = [...classes.keys()];
  const hasPair = classes.map((members) => members.some(({ face }) => face !== members[0]!.face));
  const paired = all.filter((number) => hasPair[number]);
  const width = classes
    .flat()
    .reduce((most, { name, label }) => Math.max(most, name.length, label.folder.length), 8);
  const pickOther = <Item>(items: Item[], isSame: (item: Item) => boolean): Item => {
    for (;;) {
      const item = pick(items, random);
      if (!isSame(item)) return item;
    }
  };

  yield npyHeader(`<U${width}`, settings.triplets, 7);
  for (let left = settings.triplets; left > 0; left -= block.rows) {
    const identities = [...new Set([pick(paired, random), ...shuffled(all, random)])].slice(
      0,
      block.identities,
    );
    const positives = identities.filter((number) => hasPair[number]);
    const rows = Array.from({ length: Math.min(left, block.rows) }, () => {
      const positiveClass = pick(positives, random);
      const negativeClass = pickOther(identities, (number) => number === positiveClass);
      const anchor = pick(classes[positiveClass]!, random);
      const positive = pickOther(classes[positiveClass]!, ({ face }) => face === anchor.face);
      const negative = pick(classes[negativeClass]!, random);
      const ids = [anchor.name, positive.name, negative.name];
      return [
        ...ids,
        String(positiveClass),
        String(negativeClass),
        anchor.label.folder,
        negative.label.folder,
      ];
    });
    yield npyStrings(rows.flat(), width);
  }
}

export const format: Format = {
  names: 'strict',
  comparesPeople: true,
  usage: ({ python }) =>
    `import numpy, pandas\ntable = pandas.read_csv(${python('train.csv')})  # train/NAME/ID.jpg\n` +
    `triplets = numpy.load(${python('triplets.npy')})`,
  refusal(labels) {
    const counts = labels.map(({ originals }) => originals[0]).filter((count) => count > 0);
    const isEnough = counts.length >= 2 && counts.some((count) => count >= 2);
    return isEnough ? null : 'Triplets need two labels to train on, one of them with two faces.';
  },
  async write(writing) {
    const { settings, samples, out } = writing;
    const fileOf = (sample: Sample) => `${sample.split}/${inLabelFolder(sample, settings)}`;
    await writeCrops(writing, fileOf);
    for (const [split, members] of bySplit(samples)) {
      const classes = classesOf(members);
      await out.write(`${split}.csv`, csv(classes));
      if (split === 'train') await out.write('triplets.npy', triplets(classes, writing));
    }
    return (sample) => ({ file: fileOf(sample) });
  },
};
