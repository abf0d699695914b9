import { XMLParser } from 'fast-xml-parser';
import { z } from 'zod';
import { reasonOf, UserError } from '../../base/errors.ts';
import { checked, faceOf, frameOf, type Annotation } from './annotation.ts';

const number = z.string().min(1).transform(Number).pipe(z.number());

const voc = z.object({
  annotation: z.object({
    filename: z.string().default(''),
    size: z.object({ width: number, height: number }).optional().catch(undefined),
    object: z
      .array(
        z.object({
          name: z.string(),
          bndbox: z.object({ xmin: number, ymin: number, xmax: number, ymax: number }),
        }),
      )
      .default([]),
  }),
});

// Values stay text, or a label such as 007 would become 7.
const parser = new XMLParser({
  parseTagValue: false,
  htmlEntities: true,
  isArray: (name) => name === 'object',
});

function parseXml(text: string): unknown {
  if (text.includes('<!ENTITY')) throw new UserError('it is not valid VOC: it defines entities of its own');
  try {
    return parser.parse(text, true);
  } catch (error) {
    throw new UserError(`it is not valid XML: ${reasonOf(error)}`);
  }
}

/** Null for XML of another kind. VOC counts pixels from 1, and a box includes both its ends. */
export function readVoc(text: string): Annotation | null {
  if (!/<annotation[\s>]/.test(text.slice(0, 2000))) return null;
  const { filename, size, object } = checked(voc, parseXml(text), 'VOC').annotation;
  const faces = object.flatMap(({ name, bndbox: { xmin, ymin, xmax, ymax } }) =>
    faceOf({ x: xmin - 1, y: ymin - 1, width: xmax - xmin + 1, height: ymax - ymin + 1 }, name),
  );
  return { reference: filename, frame: frameOf(size?.width, size?.height), faces };
}
