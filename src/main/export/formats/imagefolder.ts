import type { Format } from '../format.ts';
import { bySplit, inLabelFolder, splitFolder } from '../layout.ts';
import type { Sample } from '../plan/plan.ts';
import { writeCrops } from '../render/render.ts';

export const format: Format = {
  names: 'readable',
  numbersLabelsBySplit: true,
  usage: ({ split, keepSmall }) =>
    `torchvision.datasets.ImageFolder("${split ? 'train' : '.'}"${split && keepSmall ? ', allow_empty=True' : ''})`,
  async write(writing) {
    const { settings, samples, labels, out } = writing;
    const fileOf = (sample: Sample) => splitFolder(sample.split, settings) + inLabelFolder(sample, settings);
    await writeCrops(writing, fileOf);
    // An empty folder holds a small label's place, so that every split numbers the labels alike.
    for (const [split] of settings.splitBy === 'face' ? bySplit(samples) : []) {
      for (const { folder } of labels) out.makeFolder(splitFolder(split, settings) + folder);
    }
    return (sample) => ({ file: fileOf(sample) });
  },
};
