// Given boxes may mark only some of the faces, or date from before the picture was cropped. The detector is the witness.
import { centreOf, intersectionOverUnion, scaleBox, type Box, type Size } from '../../shared/geometry.ts';
import type { FoundFace } from '../process/find-faces.ts';
import { reconcile } from '../process/reconcile.ts';
import type { GivenFaces } from './item.ts';
import { isStretched, placeFaces, type PlacedFace } from './place-faces.ts';

export interface CheckedFaces {
  faces: PlacedFace[];
  /** What had to be guessed, in words that go on from the picture's name. */
  remark?: string;
}

const leastOverlap = 0.35;
const mostTrials = 2500;

function faceUnder(box: Box, detected: FoundFace[]): FoundFace | undefined {
  return detected.find((face) => intersectionOverUnion(face.box, box) > leastOverlap);
}

/** Lays each box on each face in turn. A crop is possible if every box that is left in it then lies on a face. */
function possibleCrops(boxes: PlacedFace[], before: Size, now: Size, detected: FoundFace[]): PlacedFace[][] {
  if (boxes.length * detected.length > mostTrials) return [];
  const isInside = ({ x, y }: { x: number; y: number }): boolean =>
    x > 0 && y > 0 && x < now.width && y < now.height;
  const tryCrop = (anchor: Box, face: Box, scale: number): PlacedFace[][] => {
    const [from, to, slack] = [centreOf(anchor), centreOf(face), face.width / 4];
    const [x, y] = [to.x - from.x * scale, to.y - from.y * scale];
    const gaps = [x, y, now.width - x - before.width * scale, now.height - y - before.height * scale];
    const left = boxes.flatMap(({ box, label }) => {
      const scaled = scaleBox(box, scale, scale);
      const moved = { ...scaled, x: scaled.x + x, y: scaled.y + y };
      return isInside(centreOf(moved)) ? { found: faceUnder(moved, detected), label } : [];
    });
    // One box fits any face. It counts only if no crop of this size can have cut it away.
    const cannotBeCut =
      scale === 1 && isInside(from) && isInside({ x: before.width - from.x, y: before.height - from.y });
    const fits = gaps.every((gap) => gap < slack) && left.every(({ found }) => found);
    return fits && (left.length > 1 || cannotBeCut)
      ? [left.map(({ found, label }) => ({ ...found!, label }))]
      : [];
  };
  return boxes.flatMap(({ box }) =>
    detected.flatMap((face) =>
      [1, face.box.width / box.width].flatMap((scale) => tryCrop(box, face.box, scale)),
    ),
  );
}

/** The faces that the boxes meant, if the crops that explain most of them agree. */
function afterCropping(
  given: GivenFaces,
  picture: Size,
  orientation: number,
  detected: FoundFace[],
): PlacedFace[] {
  const { width, height } = given.frame!;
  const before = given.regions && orientation >= 5 ? { width: height, height: width } : { width, height };
  const crops = possibleCrops(placeFaces(given, before, orientation), before, picture, detected);
  const [best = [], ...others] = crops.sort((a, b) => b.length - a.length);
  const agrees = (crop: PlacedFace[]): boolean =>
    crop.length < best.length ||
    crop.every(({ box, label }, at) => box === best[at]!.box && label === best[at]!.label);
  return others.every(agrees) ? best : [];
}

/** `detect` is absent in a project of whole pictures. */
export async function checkBoxes(
  given: GivenFaces,
  picture: Size,
  orientation: number,
  detect?: () => Promise<FoundFace[]>,
): Promise<CheckedFaces> {
  const { frame, regions, origin } = given;
  const stated = placeFaces(given, picture, orientation);
  const isDistorted = isStretched(given, picture, orientation);
  const remark = isDistorted
    ? 'its annotation states a size of other proportions, so its boxes were stretched and may be misplaced'
    : origin === 'dataset' && stated.length < given.faces.length
      ? 'a box lies outside it or is under a pixel, and was left out'
      : undefined;
  if (!detect || !(regions || isDistorted)) return { faces: stated, remark };

  const detected = await detect();
  const withTheRest = (faces: PlacedFace[]): PlacedFace[] => {
    const rest =
      regions || faces.length === 0
        ? reconcile(
            [],
            faces.map(({ box }) => box),
            detected,
          ).added
        : [];
    return [...faces, ...rest.map((face) => ({ ...face, isFound: true }))];
  };
  const onFaces = stated.filter(({ box }) => faceUnder(box, detected)).length;
  const isResized = frame && frame.width > 1 && frame.width * frame.height !== picture.width * picture.height;
  if (!(isResized || isDistorted) || onFaces === stated.length) return { faces: withTheRest(stated) };

  const moved = afterCropping(given, picture, orientation, detected);
  // Photos are cropped far more often than they are squeezed, and a dataset's pictures the other way round.
  const isSurelyCropped = regions && isDistorted;
  if (moved.length > (isSurelyCropped ? 0 : onFaces))
    return {
      faces: withTheRest(moved),
      remark: 'it was cropped after its faces were marked, so the marks were moved onto them',
    };
  if (!isSurelyCropped && (onFaces > 0 || detected.length === 0))
    return { faces: withTheRest(stated), remark };
  return {
    faces: withTheRest([]),
    remark:
      'it was cropped after its faces were marked, and the marks no longer say who is who, so its faces are unlabelled',
  };
}
