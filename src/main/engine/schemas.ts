import { z } from 'zod';
import { faceOrigins, faceStates, type DetectorSettings, type FaceFilter } from '../../shared/project.ts';

export const nothing = z.object({});
export const id = z.int().positive();
export const ids = z.array(id);
export const fraction = z.number().min(0).max(1);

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
    groupId: z.int(),
    origin: z.enum(faceOrigins),
    text: z.string().max(1000),
    minSize: z.number(),
    maxSize: z.number(),
  })
  .partial() satisfies z.ZodType<FaceFilter>;

export const detectorSettings = z
  .object({
    minFace: z.number().min(8).max(10_000),
    threshold: fraction,
    thresholds: z.tuple([fraction, fraction, fraction]),
    // Close to 1, the pyramid would have no end.
    scaleFactor: z
      .number()
      .min(0.25)
      .max(4)
      .refine((factor) => Math.abs(factor - 1) >= 0.02, 'must not be within 0.02 of 1'),
    minNeighbours: z.int().min(0).max(100),
  })
  .partial() satisfies z.ZodType<DetectorSettings>;
