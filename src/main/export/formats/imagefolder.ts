import { sum } from '../../../shared/export.ts';
import type { Format } from '../format.ts';
import { bySplit, inLabelFolder, splitFolder } from '../layout.ts';
import type { Sample } from '../plan/plan.ts';
import { writeCrops } from '../render/render.ts';

export const format: Format = {
  names: 'readable',
  numbersLabelsBySplit: true,
  usage({ settings, summary, python }) {
    const kept = summary.labels.map(({ originals }) => originals).filter((counts) => sum(counts) > 0);
    const isPartlyEmpty = (split: number) => new Set(kept.map((counts) => counts[split] === 0)).size > 1;
    const hasGaps = settings.splitBy === 'face' && [0, 1, 2].some(isPartlyEmpty);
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
