import { clampBox, scaleBox, type Box, type Size } from '../../shared/geometry.ts';
import type { FoundFace } from '../process/find-faces.ts';
import type { GivenFaces } from './item.ts';

export interface PlacedFace extends FoundFace {
  /** Its own label, from a dataset. */
  label?: string | null;
  /** The detector found it beside the given ones. */
  isFound?: boolean;
}

/** How far two sizes are from having the same proportions. */
function mismatch(a: Size, b: Size): number {
  return Math.abs(Math.log((a.width * b.height) / (a.height * b.width)));
}

const turned = ({ width, height }: Size): Size => ({ width: height, height: width });
/** Sizes are rounded to whole pixels. */
const tolerance = 0.05;

/** Some tools measure boxes on the pixels as they are stored, which shows in proportions that are swapped. */
export function mayBeUnturned({ frame, regions }: GivenFaces, picture: Size): boolean {
  const isSideways =
    frame && mismatch(frame, turned(picture)) < Math.min(tolerance, mismatch(frame, picture));
  return Boolean(regions || isSideways);
}

function isUnturned(given: GivenFaces, picture: Size, orientation: number): boolean {
  const { frame = { width: 1, height: 1 }, regions = false } = given;
  if (orientation < 5) return regions;
  return (
    mayBeUnturned({ ...given, regions: false }, picture) ||
    (regions && mismatch(frame, picture) > mismatch(frame, turned(picture)) - 1e-9)
  );
}

/** A box on the stored pixels, as it lies once the EXIF orientation is applied. */
function turnUpright(box: Box, upright: Size, orientation: number): Box {
  const { x, y, width, height } = orientation >= 5 ? { x: box.y, y: box.x, ...turned(box) } : box;
  return {
    x: [2, 3, 6, 7].includes(orientation) ? upright.width - x - width : x,
    y: [3, 4, 7, 8].includes(orientation) ? upright.height - y - height : y,
    width,
    height,
  };
}

/** The annotation was made on a picture of another shape, so its boxes may be anywhere. Squares are resized on purpose. */
export function isStretched(given: GivenFaces, picture: Size, orientation = 1): boolean {
  const { frame } = given;
  if (!frame || frame.width === frame.height || given.faces.length === 0) return false;
  const isSideways = orientation >= 5 && isUnturned(given, picture, orientation);
  return mismatch(frame, isSideways ? turned(picture) : picture) > tolerance;
}

/** Given faces in upright original pixels. A dataset's boxes are cut to the picture. */
export function placeFaces(given: GivenFaces, picture: Size, orientation = 1): PlacedFace[] {
  const turn = isUnturned(given, picture, orientation) ? orientation : 1;
  const measured = turn >= 5 ? turned(picture) : picture;
  const frame = given.frame ?? measured;
  const isToScale = turn === 1 && frame.width === picture.width && frame.height === picture.height;
  return given.faces
    .map(({ box, label, landmarks = null, score = null }) => {
      const scaled = scaleBox(box, measured.width / frame.width, measured.height / frame.height);
      const upright = turnUpright(scaled, picture, turn);
      return {
        box: given.origin === 'dataset' ? clampBox(upright, picture) : upright,
        angle: 0,
        landmarks: isToScale ? landmarks : null,
        score,
        label,
      };
    })
    .filter(({ box }) => box.width >= 1 && box.height >= 1);
}
