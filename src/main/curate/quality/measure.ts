// All that is read off a picture's pixels to judge its faces, from one decode.
import { defaultFaceCrop, frameFace, intruderIn } from '../../../shared/framing.ts';
import { areaOf, centreOf, overlapArea, type FaceShape } from '../../../shared/geometry.ts';
import type { ProjectKind } from '../../../shared/project.ts';
import { reasonOf } from '../../base/errors.ts';
import { defineTask } from '../../jobs/task.ts';
import { openOriginal, readUnchanged, type Original } from '../../media/read-original.ts';
import type { Attempt } from '../../process/tasks.ts';
import type { Surroundings } from '../../project/surroundings.ts';
import { eyeOpenness, loadEyeModels } from '../../vision/eyes/index.ts';
import { greyOf, soften } from '../../vision/pixels/grey.ts';
import { areaWithinBars } from '../../vision/surroundings/bars.ts';
import { intactArea } from '../../vision/surroundings/intact.ts';
import { findText, loadTextModel } from '../../vision/surroundings/text.ts';
import type { OpenPicture } from '../../vision/types.ts';
import { miniatureSide } from '../links/fingerprint.ts';

/** The key tells whether the box is still the same. */
interface FaceKey {
  id: number;
  thumbnailKey: string;
}

interface Measures extends FaceKey {
  /** The share of edge energy that a slight blur takes away, from 0 to 1. A blurred face has little left to lose. */
  sharpness: number;
  /** Brightness from 0 to 1 of the face's darker and lightest parts, which depend less on the skin than a mean does. */
  shadows: number;
  highlights: number;
  eyeOpenness: number | null;
  /** How much of the usual crop is text, once that has kept clear of what it can. */
  textShare: number;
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

function textShareOf(face: FaceShape, kind: ProjectKind, surroundings: Surroundings): number {
  const region = frameFace(face, defaultFaceCrop(kind), surroundings);
  if (intruderIn(region, surroundings) !== 'text') return 0;
  const { centre, width, height } = region;
  const crop = { x: centre.x - width / 2, y: centre.y - height / 2, width, height };
  const covered = surroundings.text.reduce((sum, line) => sum + overlapArea(line, crop), 1);
  return Math.min(1, covered / areaOf(crop));
}

async function findSurroundings(picture: OpenPicture, original: Original): Promise<Surroundings> {
  const text = await findText(picture);
  const area = picture.truncated
    ? await intactArea(picture, await readUnchanged(original))
    : await areaWithinBars(picture, text);
  return { area, text };
}

interface Wanted {
  original: Original;
  kind: ProjectKind;
  /** If they have been found before. */
  known?: Surroundings;
  faces: (FaceShape & FaceKey)[];
  eyes: boolean;
}

export const measurePicture = defineTask(
  import.meta.url,
  'measurePicture',
  async (wanted: Wanted): Promise<Attempt<{ surroundings: Surroundings; faces: Measures[] }>> => {
    // Here, so that a missing model is not taken for damage in each picture.
    await Promise.all([loadTextModel(), wanted.eyes && loadEyeModels()]);
    try {
      const picture = await openOriginal(wanted.original);
      const surroundings = wanted.known ?? (await findSurroundings(picture, wanted.original));
      const faces: Measures[] = [];
      for (const face of wanted.faces) {
        const [openness = null] = wanted.eyes ? await eyeOpenness(picture, [face]) : [];
        faces.push({
          id: face.id,
          thumbnailKey: face.thumbnailKey,
          ...(await measureLook(picture, face)),
          eyeOpenness: openness,
          textShare: textShareOf(face, wanted.kind, surroundings),
          miniature: await miniatureOf(picture, face),
        });
      }
      return { value: { surroundings, faces } };
    } catch (error) {
      return { reason: reasonOf(error) };
    }
  },
);
