import { z } from 'zod';
import { projectKinds } from '../../../shared/project.ts';
import { modelIdPattern } from './added.ts';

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
    groupDistance: z.number().min(0).max(2),
    matchSimilarity: z.number().min(-1).max(1),
    longSide: z.int().min(32).max(4096),
    maxUpscale: z.number().min(1).max(16),
    threshold: fraction,
    nmsIou: fraction,
  })
  .partial();
export type ModelHints = z.output<typeof modelHints>;

export const modelRequest = modelHints.extend({
  /** A path, or an http or https URL. */
  source: z.string().min(1),
  id: z.string().regex(modelIdPattern, 'use small letters, digits, - and _').optional(),
  title: z.string().trim().min(1).max(100).optional(),
  licence: z.string().trim().min(1).max(200).optional(),
  sha256: z
    .string()
    .regex(/^[0-9a-f]{64}$/i, 'a SHA-256 is 64 hexadecimal digits')
    .optional(),
});
export type ModelRequest = z.output<typeof modelRequest>;

export function isUrl(source: string): boolean {
  return /^[a-z][a-z0-9+.-]+:\/\//i.test(source);
}
