import { yamlString } from '../../base/escape.ts';
import type { Format, Writing } from '../format.ts';
import { boxInside, bySplit, fileName } from '../layout.ts';
import type { Sample } from '../plan/plan.ts';
import { byPicture, writePictures } from '../render/render.ts';

function rowOf(sample: Sample): string {
  const { x, y, width, height } = boxInside(sample);
  const { picture, label } = sample;
  const fractions = [
    (x + width / 2) / picture.width,
    (y + height / 2) / picture.height,
    width / picture.width,
    height / picture.height,
  ];
  return `${label.index} ${fractions.map((fraction) => fraction.toFixed(8)).join(' ')}\n`;
}

/** It has no `path`, so that the trainer looks beside the file rather than in its own datasets folder. */
function dataYaml({ samples, labels }: Writing): string[] {
  const present = new Set(bySplit(samples).map(([split]) => split));
  return [
    'train: images/train\n',
    present.has('val')
      ? 'val: images/val\n'
      : 'val: images/train # the trainer needs one, and the export has none\n',
    present.has('test') ? 'test: images/test\n' : '',
    `nc: ${labels.length}\nnames:\n`,
    ...labels.map(({ index, name }) => `  ${index}: ${yamlString(name)}\n`),
  ];
}

export const format: Format = {
  names: 'readable',
  usage: ({ shell }) => `yolo detect train data=${shell('data.yaml')}`,
  async write(writing) {
    const { settings, samples, out } = writing;
    const fileOf = (sample: Sample) => `images/${sample.split}/${fileName(sample, settings)}`;
    await writePictures(writing, fileOf);
    for (const members of byPicture(samples)) {
      await out.write(`labels/${members[0].split}/${members[0].name}.txt`, members.map(rowOf).join(''));
    }
    await out.write('data.yaml', dataYaml(writing));
    return (sample) => ({ file: fileOf(sample) });
  },
};
