import { readFileSync, statSync } from 'node:fs';
import type { z } from 'zod';
import type { Box, Size } from '../../../shared/geometry.ts';
import { UserError } from '../../base/errors.ts';
import { normaliseLabel } from '../../project/labels.ts';
import type { GivenFace } from '../item.ts';
import { decodeText } from '../text/decode-text.ts';

/** What an annotation file says about one picture. */
export interface Annotation {
  /** The picture's name or path, as written. */
  reference: string;
  frame?: Size;
  faces: GivenFace[];
}

/** Just under the longest string that JavaScript allows, and above COCO's own largest file. */
const maxTextBytes = 500 * 2 ** 20;
/** A class that says what a box holds, not who. */
const nobody = /^((anime|human)[ _-]?)?(faces?|heads?)$|^(person|object|item|unlabell?ed|_*background_*|)$/i;

export function readText(file: string, encoding?: string): string {
  if (statSync(file).size > maxTextBytes) throw new UserError('it is larger than the limit of 500 MB');
  const bytes = readFileSync(file);
  const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(bytes.toString('latin1', 0, 100))?.[1];
  return decodeText(bytes, { encoding: declared ?? encoding });
}

/** Boxes without an area, which public datasets do hold, give no face. */
export function faceOf(box: Box, className: string): GivenFace[] {
  const label = nobody.test(className.trim()) ? null : normaliseLabel(className);
  return box.width > 0 && box.height > 0 ? [{ box, label }] : [];
}

export function frameOf(width?: number | null, height?: number | null): Size | undefined {
  return width && height && width > 0 && height > 0 ? { width, height } : undefined;
}

export function checked<Value>(schema: z.ZodType<Value>, value: unknown, format: string): Value {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const { path, message } = error.issues[0]!;
  throw new UserError(
    `it is not valid ${format}: at ${path.join('.')}, ${message.replace(/^Invalid input: /, '')}`,
  );
}
