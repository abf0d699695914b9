import { z } from 'zod';
import type { Box } from '../../../../shared/geometry.ts';
import type { GivenFace } from '../../item.ts';
import { splitNamed } from '../../folder-names.ts';
import { boundsOf, faceOf, frameOf, pointsOf, type Format } from '../reader.ts';
import { checked, number, several, xmlOf } from '../documents.ts';

const shape = z.object({
  label: z.string(),
  attribute: several(z.object({ name: z.string(), '#text': z.string().default('') })),
});
const points = z
  .string()
  .transform((text) => text.split(/[,;]/).map(Number))
  .pipe(z.array(z.number()));

const image = z.object({
  name: z.string(),
  subset: z.string().default(''),
  width: number.optional(),
  height: number.optional(),
  box: several(shape.extend({ xtl: number, ytl: number, xbr: number, ybr: number })),
  polygon: several(shape.extend({ points })),
  tag: several(shape),
});
const schema = z.object({ annotations: z.object({ image: several(image) }) });

/** Where the label is only "face", an attribute often says whose. */
function named(box: Box, { label, attribute }: z.infer<typeof shape>): GivenFace[] {
  const who = attribute.find(({ name }) => /^(name|identity|person|character)$/i.test(name));
  return faceOf(box, who?.['#text'].replace('__undefined__', '') || label);
}

export const cvat: Format = {
  title: 'CVAT',
  fileName: /\.xml$/i,
  read(file) {
    if (!/<annotations[\s>]/.test(file.text.head)) return null;
    const images = checked(schema, xmlOf(file, 'attributes'), 'CVAT').annotations.image;
    // The form for videos has tracks instead.
    if (images.length === 0) return null;
    const hasBoxes = images.some(({ box, polygon }) => box.length + polygon.length > 0);
    return images.map(({ name, subset, width, height, box, polygon, tag }) => {
      const faces = [
        ...box.flatMap((one) => named(boundsOf(pointsOf([one.xtl, one.ytl, one.xbr, one.ybr])), one)),
        ...polygon.flatMap((one) => named(boundsOf(pointsOf(one.points)), one)),
      ];
      const said = hasBoxes
        ? { faces, frame: frameOf(width, height) }
        : { labels: tag.map(({ label }) => label) };
      return { reference: name, split: splitNamed(subset), ...said };
    });
  },
};
