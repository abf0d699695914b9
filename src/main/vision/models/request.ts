import { z } from 'zod';
import { modelIdPattern } from './added.ts';
import { modelHints } from './hints.ts';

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
export type ModelFile = Pick<ModelRequest, 'source' | 'sha256'>;

export function isUrl(source: string): boolean {
  return /^[a-z][a-z0-9+.-]+:\/\//i.test(source);
}
