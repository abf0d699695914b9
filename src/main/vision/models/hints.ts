import { z } from 'zod';
import { projectKinds } from '../../../shared/project.ts';

const fraction = z.number().min(0).max(1);

/** What a file cannot say about itself. Training writes the same fields to a JSON file beside its network. */
export const modelHints = z
  .object({
    kind: z.enum(projectKinds),
    size: z.int().min(8).max(2048),
    channelOrder: z.enum(['rgb', 'bgr']),
    mean: z.array(z.number()).length(3),
    deviation: z.array(z.number().positive()).length(3),
    crop: z.enum(['square', 'box', 'aligned']),
    margin: z.number().min(0).max(2),
    lift: fraction,
    level: z.boolean(),
    batch: z.int().min(1).max(64),
    groupDistance: z.number().min(0).max(2),
    matchSimilarity: z.number().min(-1).max(1),
    longSide: z.int().min(32).max(4096),
    maxUpscale: z.number().min(1).max(16),
    threshold: fraction,
    nmsIou: fraction,
  })
  .partial();
export type ModelHints = z.output<typeof modelHints>;

/** A model that Faceset wrote has its hints inside, as JSON under this key of its metadata. */
export const hintsKey = 'faceset';
