import type { Size } from '../../../shared/geometry.ts';
import { yamlString } from '../../base/escape.ts';
import type { Format, Writing } from '../format.ts';
import { bySplit, fileName } from '../layout.ts';
import { writePictures, type Annotation, type WholePicture } from '../whole-pictures.ts';

function rowOf({ box, label }: Annotation, picture: Size): string {
  const { x, y, width, height } = box;
  const fractions = [
    (x + width / 2) / picture.width,
    (y + height / 2) / picture.height,
    width / picture.width,
    height / picture.height,
  ];
  return `${label.index} ${fractions.map((fraction) => fraction.toFixed(8)).join(' ')}\n`;
}

/** It has no `path`, so that the trainer looks beside the file rather than in its own datasets folder. */
function dataYaml(pictures: WholePicture[], { labels }: Writing): string[] {
  const present = new Set(bySplit(pictures).map(([split]) => split));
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
    const { settings, out } = writing;
    const { pictures, placeOf } = await writePictures(
      writing,
      (whole) => `images/${whole.split}/${fileName(whole, settings)}`,
    );
    for (const { split, name, area, annotations } of pictures)
      await out.write(`labels/${split}/${name}.txt`, annotations.map((each) => rowOf(each, area)).join(''));
    await out.write('data.yaml', dataYaml(pictures, writing));
    return placeOf;
  },
};
