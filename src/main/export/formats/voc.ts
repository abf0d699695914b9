import { escapeMarkup } from '../../base/escape.ts';
import type { Format } from '../format.ts';
import { boxInside, bySplit } from '../layout.ts';
import type { Sample } from '../plan/plan.ts';
import { byPicture, writePictures } from '../render/render.ts';

/** VOC counts whole pixels from 1, and both corners are inside the box. */
function objectOf(sample: Sample): string {
  const { x, y, width, height } = boxInside(sample);
  const { box } = sample.face;
  const isTruncated = box.width - width > 0.5 || box.height - height > 0.5;
  return `  <object>
    <name>${escapeMarkup(sample.label.name)}</name>
    <pose>Unspecified</pose>
    <truncated>${Number(isTruncated)}</truncated>
    <difficult>0</difficult>
    <bndbox>
      <xmin>${Math.round(x) + 1}</xmin>
      <ymin>${Math.round(y) + 1}</ymin>
      <xmax>${Math.round(x + width)}</xmax>
      <ymax>${Math.round(y + height)}</ymax>
    </bndbox>
  </object>
`;
}

function annotationOf(samples: [Sample, ...Sample[]]): string {
  const { name, picture } = samples[0];
  return `<?xml version="1.0" encoding="UTF-8"?>
<annotation>
  <folder>JPEGImages</folder>
  <filename>${name}.jpg</filename>
  <size>
    <width>${picture.width}</width>
    <height>${picture.height}</height>
    <depth>3</depth>
  </size>
  <segmented>0</segmented>
${samples.map(objectOf).join('')}</annotation>
`;
}

export const format: Format = {
  names: 'strict',
  usage: ({ python }) =>
    `# torchvision wants ${python('.')} to be moved to ROOT/VOCdevkit/VOC2012\n` +
    'import torchvision\ndataset = torchvision.datasets.VOCDetection(ROOT, image_set="train")',
  async write(writing) {
    const { samples, out } = writing;
    const fileOf = ({ name }: Sample) => `JPEGImages/${name}.jpg`;
    await writePictures(writing, fileOf);
    for (const members of byPicture(samples))
      await out.write(`Annotations/${members[0].name}.xml`, annotationOf(members));
    for (const [split, members] of bySplit(samples)) {
      await out.write(
        `ImageSets/Main/${split}.txt`,
        byPicture(members).map(([{ name }]) => `${name}\n`),
      );
    }
    return (sample) => ({ file: fileOf(sample) });
  },
};
