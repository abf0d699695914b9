import { escapeMarkup } from '../../base/escape.ts';
import type { Format } from '../format.ts';
import { bySplit } from '../layout.ts';
import { writePictures, type Annotation, type WholePicture } from '../whole-pictures.ts';

/** VOC counts whole pixels from 1, and both corners are inside the box. */
function objectOf({ box, label, isTruncated }: Annotation): string {
  const { x, y, width, height } = box;
  return `  <object>
    <name>${escapeMarkup(label.name)}</name>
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

function annotationOf({ name, area, annotations }: WholePicture): string {
  return `<?xml version="1.0" encoding="UTF-8"?>
<annotation>
  <folder>JPEGImages</folder>
  <filename>${name}.jpg</filename>
  <size>
    <width>${area.width}</width>
    <height>${area.height}</height>
    <depth>3</depth>
  </size>
  <segmented>0</segmented>
${annotations.map(objectOf).join('')}</annotation>
`;
}

export const format: Format = {
  names: 'strict',
  usage: ({ python }) =>
    `# torchvision wants ${python('.')} to be moved to ROOT/VOCdevkit/VOC2012\n` +
    'import torchvision\ndataset = torchvision.datasets.VOCDetection(ROOT, image_set="train")',
  async write(writing) {
    const { out } = writing;
    const { pictures, placeOf } = await writePictures(writing, ({ name }) => `JPEGImages/${name}.jpg`);
    for (const whole of pictures) await out.write(`Annotations/${whole.name}.xml`, annotationOf(whole));
    for (const [split, members] of bySplit(pictures))
      await out.write(
        `ImageSets/Main/${split}.txt`,
        members.map(({ name }) => `${name}\n`),
      );
    return placeOf;
  },
};
