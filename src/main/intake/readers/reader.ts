import type { Finding, GivenSplit } from '../../../shared/adding.ts';
import type { Box, Point, Size } from '../../../shared/geometry.ts';
import type { TextFile } from '../../base/text-file.ts';
import { normaliseLabel, plainName } from '../../project/labels.ts';
import type { GivenFace } from '../item.ts';
import type { IndexedPicture } from './path-index.ts';

/** What a file says about one picture. Several about one picture add up. */
export interface Annotation {
  /** The picture's name or path as written, or the picture if the format has found it. */
  reference: string | IndexedPicture;
  /** Its boxes. An empty list says that it holds no face. */
  faces?: GivenFace[];
  /** The size that the boxes were measured against. */
  frame?: Size;
  /** They are a photo manager's, and not a dataset's: see `GivenFaces`. */
  regions?: boolean;
  /** Who is in it, without saying where. */
  labels?: string[];
  split?: GivenSplit;
  tags?: string[];
}

/** A file that lies among pictures, as a format sees it. */
export interface SideFile {
  source: string;
  name: string;
  text: TextFile;
  /** The user named this very file, rather than a folder that holds it. */
  isChosen: boolean;
  /** The user's choice, for a table. */
  labelColumn?: string;
  /** The first of these names that fits exactly one picture. */
  find(...references: string[]): IndexedPicture | undefined;
  /** The pictures at this very path, whatever their extension. */
  picturesAt(path: string): IndexedPicture[];
  /** What `read` makes of the nearest such file in this folder or above, or the reason why it failed. */
  nearest<Value>(name: RegExp, read: (file: SideFile) => Value | null): Value | Error | null;
  /** Tells the user about a guess. */
  say(finding: Finding): void;
}

export interface Format {
  title: string;
  /** The files that are offered to it. */
  fileName: RegExp;
  /** Null for a file of another kind. A `UserError` for one of this kind that is broken. */
  read(file: SideFile): Iterable<Annotation> | null;
  /**
   * What the folders of its pictures stand for. Without it, they name nobody once a box in them has a name.
   * `nobody`: they never do. `anybody`: the pictures that it does not cover keep their folder's name.
   */
  folders?: 'nobody' | 'anybody';
}

export const wholeFrame: Size = { width: 1, height: 1 };

/** A class that says what a box holds, not who. */
const nobody = /^((anime|human)[ _-]?)?(faces?|heads?)$|^(person|object|item|unlabell?ed|_*background_*|)$/i;

export function labelOf(className: string): string | null {
  return nobody.test(plainName(className)) ? null : normaliseLabel(className);
}

/** Boxes without an area, which public datasets do hold, give no face. */
export function faceOf(box: Box, className: string): GivenFace[] {
  return box.width > 0 && box.height > 0
    ? [{ box, label: labelOf(className), className: plainName(className) }]
    : [];
}

export function frameOf(width?: number | null, height?: number | null): Size | undefined {
  return width && height && width > 0 && height > 0 ? { width, height } : undefined;
}

export function boxAround({ x, y, width, height }: Box): Box {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

/** The smallest box that holds the points, which may be two corners in any order or an outline. */
export function boundsOf(points: Point[]): Box {
  const spanOf = (values: number[]): [start: number, length: number] => {
    const start = values.reduce((a, b) => Math.min(a, b), Infinity);
    return [start, values.reduce((a, b) => Math.max(a, b), -Infinity) - start];
  };
  const [[x, width], [y, height]] = [spanOf(points.map(({ x }) => x)), spanOf(points.map(({ y }) => y))];
  return { x, y, width, height };
}

/** Takes x, y, x, y and so on; `stride` is 3 where a third number follows each. */
export function pointsOf(values: number[], stride = 2): Point[] {
  const length = Math.floor(values.length / stride);
  return Array.from({ length }, (_, at) => ({ x: values[at * stride]!, y: values[at * stride + 1]! }));
}

export function stemOf(name: string): string {
  return name.replace(/\.[^.\\/]*$/, '');
}
