import { areaOf, scaleBox, type Size } from '../../../shared/geometry.ts';
import { scaleSize } from '../pixels/raster.ts';
import type { Detection, Detector, Raster, Scalable } from '../types.ts';
import { pageOf, searchWith, type Finder } from './search.ts';
import { suppress, withinPicture } from './suppress.ts';
import { cutTile, isCutOff, tilesOver } from './tiles.ts';

/** A network that looks at the whole picture once. */
export interface SingleShot extends Partial<Pick<Finder, 'surelyUpright' | 'seesTurnedFaces'>> {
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
const mostPixelsOfCloserLook = 2560 * 2560;
/** Bounds the memory of a network whose input is free. */
const largestTile = { width: 2048, height: 2048 };
/** A sliver is no strip of pictures, and would be cut into thousands of tiles. */
const narrowestStrip = 64;

function fittedScale({ frame, maxUpscale }: SingleShot, picture: Size): number {
  const page = Math.min(picture.width, picture.height) < narrowestStrip ? picture : pageOf(picture);
  return Math.min(frame.width / page.width, frame.height / page.height, maxUpscale);
}

/** Asking for faces smaller than the usual input shows adds a closer look; large faces still need the usual one. */
function scalesFor(network: SingleShot, picture: Size, minFace: number | undefined): number[] {
  const fitted = fittedScale(network, picture);
  if (!minFace) return [fitted];
  const closer = Math.min(findableSide / minFace, Math.sqrt(mostPixelsOfCloserLook / areaOf(picture)), 1);
  return closer > fitted * 1.2 ? [closer, fitted] : [fitted];
}

async function findAtScale(
  network: SingleShot,
  picture: Scalable,
  scale: number,
  threshold: number,
): Promise<Detection[]> {
  const { frame, fixed, padding } = network;
  const raster = await picture.resized(scaleSize(picture, scale));
  const [scaleX, scaleY] = [picture.width / raster.width, picture.height / raster.height];
  const largest = fixed ? frame : largestTile;
  // Across a strip a face may be as wide as the picture. A closer look is only after small ones.
  const share = scale > fittedScale(network, picture) ? 0.25 : 0.7;
  const overlap = Math.min(raster.width, raster.height, Math.min(largest.width, largest.height) * share);
  const found: Detection[] = [];
  for (const tile of tilesOver(raster, largest, overlap)) {
    const aligned = { width: Math.ceil(tile.width / 32) * 32, height: Math.ceil(tile.height / 32) * 32 };
    const seen = await network.find(cutTile(raster, tile, fixed ? frame : aligned, padding), threshold);
    for (const { box, score, landmarks } of seen) {
      if (isCutOff(box, tile, raster)) continue;
      found.push({
        box: scaleBox({ ...box, x: box.x + tile.x, y: box.y + tile.y }, scaleX, scaleY),
        score,
        landmarks:
          landmarks?.map(({ x, y }) => ({ x: (x + tile.x) * scaleX, y: (y + tile.y) * scaleY })) ?? null,
      });
    }
  }
  return found;
}

export function singleShotDetector(network: SingleShot): Detector {
  const sure = network.threshold + (1 - network.threshold) * 0.35;
  return searchWith({
    threshold: network.threshold,
    sure,
    surelyUpright: network.surelyUpright ?? sure,
    hint: network.threshold * 0.6,
    seesTurnedFaces: network.seesTurnedFaces,
    reach: (picture) => findableSide / fittedScale(network, picture),
    async find(picture, { minFace, threshold = network.threshold }) {
      const scales = scalesFor(network, picture, minFace);
      const found = (
        await Promise.all(scales.map((scale) => findAtScale(network, picture, scale, threshold)))
      ).flat();
      return withinPicture(suppress(found, network.nmsIou), picture).filter(
        ({ box }) => Math.max(box.width, box.height) >= (minFace ?? 0),
      );
    },
  });
}
