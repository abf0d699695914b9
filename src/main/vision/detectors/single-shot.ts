import { scaleBox, type Size } from '../../../shared/geometry.ts';
import { padRaster, scaleSize } from '../pixels/raster.ts';
import type { Detection, Detector, Raster } from '../types.ts';
import { suppress, withinPicture } from './suppress.ts';

/** A network that looks at the whole picture once. */
export interface SingleShot {
  /** The picture is scaled to fit inside this. */
  frame: Size;
  /** A fixed input is the whole frame; otherwise it is the next multiple of 32 around the picture. */
  fixed: boolean;
  maxUpscale: number;
  padding: number;
  threshold: number;
  nmsIou: number;
  /** Every box with at least this score, in the input's pixels. */
  find(input: Raster, threshold: number): Promise<Detection[]>;
}

/** The side, in the input's pixels, from which these networks find a face reliably. */
const findableSide = 16;
const largestInputSide = 2560;

function scaleFor(
  { frame, fixed, maxUpscale }: SingleShot,
  picture: Size,
  minFace: number | undefined,
): number {
  const fitted = Math.min(frame.width / picture.width, frame.height / picture.height, maxUpscale);
  if (fixed || !minFace) return fitted;
  // Asking for faces smaller than the usual input shows makes the input larger.
  const closer = Math.min(
    findableSide / minFace,
    largestInputSide / Math.max(picture.width, picture.height),
    1,
  );
  return Math.max(fitted, closer);
}

export function singleShotDetector(network: SingleShot): Detector {
  return {
    async detect(picture, { minFace, threshold = network.threshold }) {
      const raster = await picture.resized(scaleSize(picture, scaleFor(network, picture, minFace)));
      const aligned = {
        width: Math.ceil(raster.width / 32) * 32,
        height: Math.ceil(raster.height / 32) * 32,
      };
      const found = await network.find(
        padRaster(raster, network.fixed ? network.frame : aligned, network.padding),
        threshold,
      );
      const [scaleX, scaleY] = [picture.width / raster.width, picture.height / raster.height];
      const faces = suppress(found, network.nmsIou).map(({ box, score, landmarks }) => ({
        box: scaleBox(box, scaleX, scaleY),
        score,
        landmarks: landmarks?.map(({ x, y }) => ({ x: x * scaleX, y: y * scaleY })) ?? null,
      }));
      return withinPicture(faces, picture).filter(
        ({ box }) => Math.max(box.width, box.height) >= (minFace ?? 0),
      );
    },
  };
}
