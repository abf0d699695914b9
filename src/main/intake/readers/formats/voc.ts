import { z } from 'zod';
import { faceOf, frameOf, stemOf, type Format } from '../reader.ts';
import { checked, number, several, xmlOf } from '../documents.ts';

const bndbox = z.object({ xmin: number, ymin: number, xmax: number, ymax: number });

const schema = z.object({
  annotation: z.object({
    filename: z.string().default(''),
    size: z.object({ width: number, height: number }).optional().catch(undefined),
    object: several(z.object({ name: z.string(), bndbox })),
  }),
});

export const voc: Format = {
  title: 'VOC',
  fileName: /\.xml$/i,
  read(file) {
    if (!/<annotation[\s>]/.test(file.text.head)) return null;
    const { filename, size, object } = checked(schema, xmlOf(file, 'elements'), 'VOC').annotation;
    // VOC counts pixels from 1, and a box includes both its ends.
    const faces = object.flatMap(({ name, bndbox: { xmin, ymin, xmax, ymax } }) =>
      faceOf({ x: xmin - 1, y: ymin - 1, width: xmax - xmin + 1, height: ymax - ymin + 1 }, name),
    );
    // Pictures are renamed more often than the name inside their annotation, so the file's own name comes first.
    const stem = stemOf(file.name);
    const withFolder = stemOf(file.source).split(/[\\/]/).slice(-2).join('/');
    const reference = file.find(stem, withFolder) ?? (filename || stem);
    return [{ reference, frame: frameOf(size?.width, size?.height), faces }];
  },
};
