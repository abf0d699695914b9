import { oneLine } from '../../base/escape.ts';
import type { Format } from '../format.ts';
import { fileName, splitFolder } from '../layout.ts';
import type { Sample } from '../plan/plan.ts';
import { writeCrops } from '../render/render.ts';

/** sd-scripts reads the first unless told otherwise; its GUI and most other trainers read the second. */
const captionExtensions = ['caption', 'txt'];

export const format: Format = {
  names: 'readable',
  balancesByRepeats: true,
  usage: ({ split }) => `accelerate launch train_network.py --train_data_dir ${split ? 'train' : '.'} ...`,
  async write(writing) {
    const { settings, samples, out } = writing;
    const folderOf = ({ split, label }: Sample) =>
      `${splitFolder(split, settings)}${split === 'train' ? label.repeats : 1}_${label.folder}`;
    const fileOf = (sample: Sample) => `${folderOf(sample)}/${fileName(sample, settings)}`;
    await writeCrops(writing, fileOf);
    for (const sample of samples) {
      const { name } = sample.label;
      // The trainer reads one line, and stops at an empty one.
      const caption = oneLine(settings.caption.replaceAll('{label}', () => name)).trim() || name;
      await Promise.all(
        captionExtensions.map((extension) =>
          out.write(`${folderOf(sample)}/${sample.name}.${extension}`, caption),
        ),
      );
    }
    return (sample) => ({ file: fileOf(sample) });
  },
};
