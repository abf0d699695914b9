import { sum } from '../../../shared/export.ts';
import type { Format } from '../format.ts';
import { bySplit, inLabelFolder, splitFolder } from '../layout.ts';
import type { Sample } from '../plan/plan.ts';
import { writeCrops } from '../render/render.ts';

export const format: Format = {
  names: 'readable',
  numbersLabelsBySplit: true,
  usage({ settings, summary, python }) {
    const hasGaps = summary.labels.some(({ tooSmall, originals }) => tooSmall && sum(originals) > 0);
    const folder = python(settings.split ? 'train' : '.');
    return `import torchvision\ndataset = torchvision.datasets.ImageFolder(${folder}${hasGaps ? ', allow_empty=True' : ''})`;
  },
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
