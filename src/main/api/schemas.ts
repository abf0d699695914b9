import { z } from 'zod';
import { faceOrigins, faceStates, type DetectorSettings, type FaceFilter } from '../../shared/project.ts';
import { ranges, type Range } from '../../shared/ranges.ts';

export function numberIn({ lowest, highest, whole, also }: Range): z.ZodNumber {
  const schema = (whole ? z.int() : z.number()).min(lowest).max(highest);
  return also ? schema.refine(also.holds, also.words) : schema;
}

export const nothing = z.object({});
export const id = z.int().positive();
export const ids = z.array(id);
export const fraction = numberIn(ranges.fraction);

export const angle = numberIn(ranges.angle);
export const target = numberIn(ranges.target);

export const box = z.object({
  x: z.number(),
  y: z.number(),
  width: z.number().positive(),
  height: z.number().positive(),
});

export const faceFilter = z
  .object({
    labelId: id,
    states: z.array(z.enum(faceStates)),
    unsure: z.boolean(),
    groupId: z.int(),
    origin: z.enum(faceOrigins),
    text: z.string().max(1000),
    minSize: z.number(),
    maxSize: z.number(),
  })
  .partial() satisfies z.ZodType<FaceFilter>;

export const detectorSettings = z
  .object({
    minFace: numberIn(ranges.minFace),
    threshold: fraction,
    thresholds: z.tuple([fraction, fraction, fraction]),
    scaleFactor: numberIn(ranges.scaleFactor),
    minNeighbours: numberIn(ranges.minNeighbours),
  })
  .partial() satisfies z.ZodType<DetectorSettings>;
