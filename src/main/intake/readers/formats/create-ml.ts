import { z } from 'zod';
import { boxAround, faceOf, stemOf, type Format } from '../reader.ts';
import { checked, hasKeys, jsonOf, number, several } from '../documents.ts';

const boxes = z
  .array(
    z.object({
      label: z.string().default(''),
      coordinates: z.object({ x: number, y: number, width: number, height: number }),
    }),
  )
  .optional();
const name = z.string().optional();

// Apple's own documents spell the keys in both ways.
const schema = several(
  z.object({ image: name, imagefilename: name, imageFilename: name, annotations: boxes, annotation: boxes }),
);

export const createMl: Format = {
  title: 'Create ML',
  fileName: /\.json$/i,
  read(file) {
    const isKnown = hasKeys(file, 'coordinates', 'label') && /"image(filename)?"\s*:/i.test(file.text.head);
    if (!isKnown) return null;
    return checked(schema, jsonOf(file), 'Create ML').map((entry) => ({
      reference: entry.image ?? entry.imagefilename ?? entry.imageFilename ?? stemOf(file.name),
      faces: (entry.annotations ?? entry.annotation ?? []).flatMap(({ label, coordinates }) =>
        faceOf(boxAround(coordinates), label),
      ),
    }));
  },
};
