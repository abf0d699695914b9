import { clampBox, scaleBox, type Box, type Size } from '../../shared/geometry.ts';
import type { FoundFace } from '../process/find-faces.ts';
import type { GivenFaces } from './item.ts';

export interface PlacedFace extends FoundFace {
  /** Its own label, from a dataset. */
  label?: string | null;
}

/** Some tools measure boxes on the pixels as they are stored, which shows in a width and height that are swapped. */
export function isSideways({ frame }: GivenFaces, picture: Size): boolean {
  return frame?.width === picture.height && frame.height === picture.width && frame.width !== frame.height;
}

/** A box on the stored pixels, as it lies once EXIF orientation 5, 6, 7 or 8 is applied. */
function turnUpright({ x, y, width, height }: Box, upright: Size, orientation: number): Box {
  return {
    x: orientation === 6 || orientation === 7 ? upright.width - y - height : y,
    y: orientation === 7 || orientation === 8 ? upright.height - x - width : x,
    width: height,
    height: width,
  };
}

/** Given faces in upright original pixels. A dataset's boxes are cut to the picture. */
export function placeFaces(given: GivenFaces, picture: Size, orientation = 1): PlacedFace[] {
  const frame = given.frame ?? picture;
  const isToScale = frame.width === picture.width && frame.height === picture.height;
  return given.faces
    .map(({ box, label, landmarks = null, score = null }) => {
      const upright =
        orientation >= 5 && isSideways(given, picture)
          ? turnUpright(box, picture, orientation)
          : scaleBox(box, picture.width / frame.width, picture.height / frame.height);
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
