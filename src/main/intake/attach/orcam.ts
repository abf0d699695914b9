import { isUtf8 } from 'node:buffer';
import { UserError } from '../../base/errors.ts';
import type { Keypoint } from '../keypoints.ts';
import { NumberArray, unpickle } from './pickle.ts';

const paired = ['eye', 'ear', 'shoulder', 'elbow', 'wrist', 'hip', 'knee', 'ankle'];
/** In COCO's order. */
const jointNames = ['nose', ...paired.flatMap((joint) => [`left ${joint}`, `right ${joint}`])];
const mostDimensions = 65_536;

export interface OrcamRow {
  path: string;
  /** As fractions of the picture. */
  keypoints?: Keypoint[];
  signature?: Float32Array;
}

/** Python 2's strings are bytes, and come to us one character a byte. */
function pathOf(value: unknown): string {
  if (typeof value !== 'string') throw new UserError('its "paths" are not all text');
  const bytes = Buffer.from(value, 'latin1');
  return bytes.toString('latin1') === value && isUtf8(bytes) ? bytes.toString() : value;
}

/** The array under `key`, if there is one. It must have this shape; null stands for any length. */
function arrayIn(
  dict: Map<unknown, unknown>,
  key: string,
  shape: (number | null)[],
): NumberArray | undefined {
  const array = dict.get(key);
  if (array === undefined) return undefined;
  const fits = (length: number, axis: number): boolean =>
    shape[axis] === null ? length > 0 && length <= mostDimensions : length === shape[axis];
  if (array instanceof NumberArray && array.shape.length === shape.length && array.shape.every(fits))
    return array;
  throw new UserError(
    `its "${key}" is not an array of ${shape.map((length) => length ?? 'N').join(' x ')} numbers`,
  );
}

function keypointsOf(places: Float32Array, scores: Float32Array | undefined): Keypoint[] {
  return jointNames
    .map((name, joint) => ({ x: places[2 * joint]!, y: places[2 * joint + 1]!, name }))
    .filter(({ x, y }, joint) => (scores?.[joint] ?? 1) > 0 && Number.isFinite(x + y));
}

/** The rows of a `pose.pkl` or a `signatures.pkl`. */
export function* readOrcam(bytes: Buffer): Generator<OrcamRow> {
  const dict = unpickle(bytes);
  const paths: unknown = dict instanceof Map ? dict.get('paths') : undefined;
  if (!(dict instanceof Map) || !Array.isArray(paths) || !(dict.has('keypoints') || dict.has('signatures')))
    throw new UserError('it is not an OrCam file, which holds "paths" with "keypoints" or "signatures"');
  const places = arrayIn(dict, 'keypoints', [paths.length, jointNames.length, 2]);
  const scores = places && arrayIn(dict, 'scores', [paths.length, jointNames.length]);
  const signatures = arrayIn(dict, 'signatures', [paths.length, null]);
  for (const [index, path] of paths.entries()) {
    const signature = signatures?.row(index);
    yield {
      path: pathOf(path),
      keypoints: places && keypointsOf(places.row(index), scores?.row(index)),
      signature: signature?.every(Number.isFinite) ? signature : undefined,
    };
  }
}
