import { z } from 'zod';
import { formatIds } from '../../shared/export-formats.ts';
import { trainerIds } from '../../shared/export-options.ts';
import { areShares, exportRanges, longestCaption, type ExportSettings } from '../../shared/export.ts';
import { flaws } from '../../shared/flaws.ts';
import { framingChoices, paddingChoices } from '../../shared/framing.ts';
import { numberIn } from './schemas.ts';

export const exportSettings = z.object({
  format: z.enum(formatIds),
  framing: z.enum(framingChoices).default('face'),
  margin: numberIn(exportRanges.margin),
  lift: numberIn(exportRanges.lift),
  level: z.boolean(),
  square: z.boolean(),
  padding: z.enum(paddingChoices),
  size: numberIn(exportRanges.size),
  resolution: numberIn(exportRanges.resolution).nullable().default(null),
  trainer: z.enum(trainerIds).nullable().default(null),
  encoding: z.enum(['jpeg', 'png']),
  quality: numberIn(exportRanges.quality),
  labels: z.array(z.string()).default([]),
  confirmedOnly: z.boolean(),
  unsure: z.boolean().default(false),
  unlabelled: z.boolean(),
  oneClass: z.boolean().default(false),
  without: z.array(z.enum(flaws)),
  minFaces: numberIn(exportRanges.minFaces),
  split: z
    .tuple([z.number(), z.number(), z.number()])
    .refine(areShares, 'must add up to 100, and leave something to train on')
    .nullable(),
  splitBy: z.enum(['face', 'identity']),
  givenSplits: z.boolean().default(true),
  keepSmall: z.boolean(),
  balance: z.union([numberIn(exportRanges.balance), z.literal('max')]).nullable(),
  cap: numberIn(exportRanges.cap).nullable(),
  augment: z.boolean(),
  seed: numberIn(exportRanges.seed),
  classifier: z.boolean().default(false),
  caption: z.string().max(longestCaption),
  triplets: numberIn(exportRanges.triplets),
}) satisfies z.ZodType<ExportSettings>;
