import { scaleBox, type Size } from '../../../shared/geometry.ts';
import { padRaster, scaleSize } from '../pixels/raster.ts';
import type { Detection, Detector, OpenPicture, Raster } from '../types.ts';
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

/** Asking for faces smaller than the usual input shows adds a closer look; large faces still need the usual one. */
function scalesFor(
  { frame, fixed, maxUpscale }: SingleShot,
  picture: Size,
  minFace: number | undefined,
): number[] {
  const fitted = Math.min(frame.width / picture.width, frame.height / picture.height, maxUpscale);
  if (fixed || !minFace) return [fitted];
  const closer = Math.min(
    findableSide / minFace,
    largestInputSide / Math.max(picture.width, picture.height),
    1,
  );
  return closer > fitted * 1.2 ? [closer, fitted] : [fitted];
}

async function findAtScale(
  network: SingleShot,
  picture: OpenPicture,
  scale: number,
  threshold: number,
): Promise<Detection[]> {
  const raster = await picture.resized(scaleSize(picture, scale));
  const aligned = { width: Math.ceil(raster.width / 32) * 32, height: Math.ceil(raster.height / 32) * 32 };
  const found = await network.find(
    padRaster(raster, network.fixed ? network.frame : aligned, network.padding),
    threshold,
  );
  const [scaleX, scaleY] = [picture.width / raster.width, picture.height / raster.height];
  return found.map(({ box, score, landmarks }) => ({
    box: scaleBox(box, scaleX, scaleY),
    score,
    landmarks: landmarks?.map(({ x, y }) => ({ x: x * scaleX, y: y * scaleY })) ?? null,
  }));
}

export function singleShotDetector(network: SingleShot): Detector {
  return {
    async detect(picture, { minFace, threshold = network.threshold }) {
      const found = await Promise.all(
        scalesFor(network, picture, minFace).map((scale) => findAtScale(network, picture, scale, threshold)),
      );
      const faces = withinPicture(suppress(found.flat(), network.nmsIou), picture);
      return faces.filter(({ box }) => Math.max(box.width, box.height) >= (minFace ?? 0));
    },
  };
}
