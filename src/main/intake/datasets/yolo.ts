import { parse } from 'yaml';
import { z } from 'zod';
import type { Box } from '../../../shared/geometry.ts';
import { reasonOf, UserError } from '../../base/errors.ts';
import type { GivenFace } from '../item.ts';
import { checked, faceOf } from './annotation.ts';

/** Class names by number, as text. */
export type ClassNames = Map<string, string>;

const settings = z.object({ names: z.union([z.array(z.string()), z.record(z.string(), z.string())]) });

/** From `data.yaml` or its like. Null for YAML that names no classes. */
export function readClassYaml(text: string): ClassNames | null {
  if (!/^["']?names["']?\s*:/m.test(text)) return null;
  let document: unknown;
  try {
    // In this schema every value is text, so a class called "No" or "007" keeps its name.
    document = parse(text, { schema: 'failsafe', logLevel: 'error' });
  } catch (error) {
    throw new UserError(`it is not valid YAML: ${reasonOf(error).split('\n')[0]}`);
  }
  return new Map(Object.entries(checked(settings, document, 'YOLO settings').names));
}

/** From `classes.txt` or `obj.names`. */
export function readClassList(text: string): ClassNames {
  return new Map(Object.entries(text.split('\n').filter((name) => name.trim())));
}

/** Tells a file of boxes from a caption. */
export function looksLikeYolo(text: string): boolean {
  return /^\s*\d+(\.0+)?([ \t]+-?[\d.][\d.e+-]*){4}/.test(text);
}

function spanOf(values: number[]): [start: number, length: number] {
  const start = values.reduce((a, b) => Math.min(a, b));
  return [start, values.reduce((a, b) => Math.max(a, b)) - start];
}

/** A row is a centre and a size, perhaps with a score or landmarks after it; or the corners of an outline. */
function boxOf(values: number[]): Box {
  const [centreX, centreY, width, height, ...rest] = values as [number, number, number, number, ...number[]];
  const box = { x: centreX - width / 2, y: centreY - height / 2, width, height };
  const isLandmark = (value: number, index: number): boolean =>
    value < 0 || Math.abs(value - values[index % 2]!) <= values[2 + (index % 2)]! * 0.75;
  const hasVisibility =
    rest.length % 3 === 0 && rest.every((value, index) => index % 3 < 2 || Number.isInteger(value));
  if (rest.length % 2 === 1 || hasVisibility || (rest.length === 10 && rest.every(isLandmark))) return box;
  const [x, spanX] = spanOf(values.filter((_, index) => index % 2 === 0));
  const [y, spanY] = spanOf(values.filter((_, index) => index % 2 === 1));
  return { x, y, width: spanX, height: spanY };
}

/** Boxes as fractions of the picture. Without names, a class is called by its number. */
export function readYolo(text: string, names: ClassNames | null): GivenFace[] {
  return text.split('\n').flatMap((line, index) => {
    if (!line.trim()) return [];
    const [number = NaN, ...values] = line.trim().split(/\s+/).map(Number);
    const refuse = (cause: string): never => {
      throw new UserError(`line ${index + 1} is not a YOLO box: ${cause}`);
    };
    if (!Number.isInteger(number) || values.length < 4 || !values.every(Number.isFinite))
      refuse('it needs a class number and four fractions');
    if (values.slice(0, 4).some((value) => Math.abs(value) > 2))
      refuse('it gives pixels instead of fractions');
    const name = names ? names.get(String(number)) : `class ${number}`;
    return faceOf(boxOf(values), name ?? refuse(`class ${number} has no name`));
  });
}
