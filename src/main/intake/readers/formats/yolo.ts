import { z } from 'zod';
import { centreOf, type Box, type Point } from '../../../../shared/geometry.ts';
import { UserError } from '../../../base/errors.ts';
import type { GivenFace } from '../../item.ts';
import {
  boundsOf,
  boxAround,
  faceOf,
  pointsOf,
  stemOf,
  wholeFrame,
  type Format,
  type SideFile,
} from '../reader.ts';
import { checked, maxMegabytes, yamlOf } from '../documents.ts';
import { pictureName } from '../path-index.ts';

interface Settings {
  /** By class number, as text. */
  names: Map<string, string>;
  hasKeypoints: boolean;
}

const settingsName = /\.(ya?ml|names|labels)$|^(\w*_)?(classes|class_?names|labels)\.txt$/i;
const yaml = z.object({
  names: z.union([z.array(z.string()), z.record(z.string(), z.string())]),
  kpt_shape: z.unknown().optional(),
});

/** A class number and four more, perhaps with decimal commas. This tells a file of boxes from a caption. */
const boxRow = /^\s*\d+([.,]0+)?(([ \t]+|[,;] ?)-?[\d.][\d.e+-]*(,\d+)?){4}/i;

/** From `data.yaml`, `classes.txt` or their like. */
function readSettings(file: SideFile): Settings | null {
  if (/\.ya?ml$/i.test(file.name)) {
    const has = (key: string): boolean => new RegExp(`^\\s*["']?${key}["']?\\s*:`, 'm').test(file.text.head);
    // A `data.yaml` that does not even count its classes is broken, and not some other tool's file.
    if (!has('names') && (has('nc') || !/^data(set)?\./i.test(file.name))) return null;
    const { names, kpt_shape: shape } = checked(yaml, yamlOf(file), 'YOLO settings');
    return { names: new Map(Object.entries(names)), hasKeypoints: shape !== undefined };
  }
  if (file.text.head.split(/[\s,;]/).some((word) => pictureName.test(word))) return null;
  const names = [...file.text.lines(maxMegabytes.yaml)].map(({ text }) => text);
  return { names: new Map(Object.entries(names)), hasKeypoints: false };
}

/** Eyes, nose and mouth corners zigzag across a face, where an outline goes round it. */
function areLandmarks(points: Point[], box: Box): boolean {
  const centre = centreOf(box);
  const marked = points.filter(({ x, y }) => x > 0 || y > 0);
  const isNear = ({ x, y }: Point): boolean =>
    Math.abs(x - centre.x) <= box.width * 0.75 && Math.abs(y - centre.y) <= box.height * 0.75;
  if (points.length !== 5 || !marked.every(isNear)) return false;
  const [eye, otherEye, , corner, otherCorner] = points as [Point, Point, Point, Point, Point];
  const agreement =
    (otherEye.x - eye.x) * (otherCorner.x - corner.x) + (otherEye.y - eye.y) * (otherCorner.y - corner.y);
  return marked.length < 5 || agreement >= 0;
}

/** A row is a centre and a size, perhaps with a score or keypoints after it; or the corners of an outline. */
function boxOf(file: SideFile, values: number[], hasKeypoints = false): Box {
  const [x = 0, y = 0, width = 0, height = 0, ...rest] = values;
  const box = boxAround({ x, y, width, height });
  const hasVisibility =
    rest.length % 3 === 0 && rest.every((value, index) => index % 3 < 2 || Number.isInteger(value));
  const isBox = hasKeypoints || rest.length % 2 === 1 || hasVisibility || areLandmarks(pointsOf(rest), box);
  if (!hasKeypoints && rest.length > 1)
    file.say({
      says: isBox
        ? 'Long YOLO rows were read as a box and its keypoints.'
        : 'Long YOLO rows were read as outlines. If they are a box and its keypoints, say so with kpt_shape in data.yaml and add the folder again.',
    });
  return isBox ? box : boundsOf(pointsOf(values));
}

function numbersIn(row: string): number[] {
  const cells = row.split(/;\s*|,?\s+/);
  return (cells.length >= 5 ? cells : row.split(/,\s*/)).map((cell) => Number(cell.replace(',', '.') || NaN));
}

/** Without settings, a class is called by its number. With settings that are broken, it gets no name. */
function facesIn(file: SideFile, settings: Settings | Error | null): GivenFace[] {
  const known = settings instanceof Error ? null : settings;
  return [...file.text.lines(maxMegabytes.boxes)].flatMap(({ line, text }) => {
    const [number = NaN, ...values] = numbersIn(text);
    const refuse = (cause: string): never => {
      throw new UserError(`line ${line} is not a YOLO box: ${cause}`);
    };
    if (!Number.isInteger(number) || values.length < 4 || !values.every(Number.isFinite))
      refuse('it needs a class number and four fractions');
    if (values.slice(0, 4).some((value) => Math.abs(value) > 2))
      refuse('it gives pixels instead of fractions');
    const name = known ? known.names.get(String(number)) : settings ? '' : `class ${number}`;
    return faceOf(boxOf(file, values, known?.hasKeypoints), name ?? refuse(`class ${number} has no name`));
  });
}

/** A picture's boxes are under `labels/` where the picture is under `images/`, or else beside it. */
export const yolo: Format = {
  title: 'YOLO',
  fileName: /\.(txt|ya?ml|names|labels)$/i,
  read(file) {
    if (settingsName.test(file.name)) return readSettings(file) && [];
    const stem = stemOf(file.source);
    const elsewhere = ['images', 'JPEGImages']
      .map((folder) => stem.replace(/^(.*[\\/]|)labels(?=[\\/])/s, `$1${folder}`))
      .flatMap((path) => (path === stem ? [] : file.picturesAt(path)));
    const pictures = elsewhere.length > 0 ? elsewhere : file.picturesAt(stem);
    const { head } = file.text;
    const hasBoxes = boxRow.test(head);
    if (hasBoxes && pictures.length === 0) pictures.push(...[file.find(stemOf(file.name)) ?? []].flat());
    if (pictures.length === 0) return null;
    const settings = file.nearest(settingsName, readSettings);
    if (elsewhere.length === 0 && !hasBoxes && (head.trim() !== '' || !settings)) return null;
    if (!settings)
      file.say({ says: 'No data.yaml or classes.txt names the YOLO classes, so they go by their numbers.' });
    if (settings instanceof Error)
      file.say({
        says: 'The names of the YOLO classes could not be read, so the boxes have no labels. Mend that file and add the folder again.',
      });
    const faces = facesIn(file, settings);
    return pictures.map((reference) => ({ reference, frame: wholeFrame, faces }));
  },
};
