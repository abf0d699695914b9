import { centreOf, type FaceShape } from '../../../shared/geometry.ts';
import { reasonOf } from '../../base/errors.ts';
import { defineTask } from '../../jobs/task.ts';
import { openOriginal, type Original } from '../../media/read-original.ts';
import type { Attempt } from '../../process/tasks.ts';
import { eyeOpenness, loadEyeModels } from '../../vision/eyes/index.ts';
import { greyOf, soften } from '../../vision/pixels/grey.ts';
import type { OpenPicture } from '../../vision/types.ts';
import { miniatureSide } from '../links/fingerprint.ts';

export interface Measures {
  /** The share of edge energy that a slight blur takes away, from 0 to 1. A blurred face has little left to lose. */
  sharpness: number;
  /** Brightness from 0 to 1 of the face's darker and lightest parts, which depend less on the skin than a mean does. */
  shadows: number;
  highlights: number;
  eyeOpenness: number | null;
  /** The face and a little around it, in grey, for finding its copies. */
  miniature: Uint8Array;
}

const side = 80;
/** Edge energy that rounding and compression give even to a flat wall. */
const noise = side * side;

/** The squared steps between pixels that are `stride` apart. */
function edgeEnergy(grey: Float32Array, stride: number): number {
  let energy = 0;
  for (let y = 1; y < side - 2; y++)
    for (let at = y * side + 1; at < (y + 1) * side - 2; at++)
      energy += (grey[at + stride]! - grey[at]!) ** 2;
  return energy;
}

async function measureLook(picture: OpenPicture, { box, angle }: FaceShape) {
  const region = { centre: centreOf(box), width: box.width, height: box.height, angle };
  const grey = greyOf(await picture.crop(region, { width: side, height: side }, 'edge'));
  const softened = soften(grey, side);
  // The worse direction counts, since movement smears only one.
  const losses = [1, side].map(
    (stride) => 1 - (edgeEnergy(softened, stride) + noise) / (edgeEnergy(grey, stride) + noise),
  );
  const sorted = grey.toSorted();
  const brightnessAt = (share: number) => sorted[Math.floor(share * sorted.length)]! / 255;
  return { sharpness: Math.min(...losses), shadows: brightnessAt(0.25), highlights: brightnessAt(0.97) };
}

async function miniatureOf(picture: OpenPicture, { box, angle }: FaceShape): Promise<Uint8Array> {
  const span = 1.4 * Math.max(box.width, box.height);
  const region = { centre: centreOf(box), width: span, height: span, angle };
  const raster = await picture.crop(region, { width: miniatureSide, height: miniatureSide }, 'edge');
  return Uint8Array.from(greyOf(raster), Math.round);
}

export const measureFaces = defineTask(
  import.meta.url,
  'measureFaces',
  async (input: { original: Original; faces: FaceShape[]; eyes: boolean }): Promise<Attempt<Measures[]>> => {
    if (input.eyes) await loadEyeModels();
    try {
      const picture = await openOriginal(input.original);
      const measures: Measures[] = [];
      for (const face of input.faces) {
        const look = await measureLook(picture, face);
        const [openness = null] = input.eyes ? await eyeOpenness(picture, [face]) : [];
        measures.push({ ...look, eyeOpenness: openness, miniature: await miniatureOf(picture, face) });
      }
      return { value: measures };
    } catch (error) {
      return { reason: reasonOf(error) };
    }
  },
);
