// Where each face's crop lies and how large it is written.
import type { Region } from '../../../shared/crop.ts';
import type { ExportSettings } from '../../../shared/export.ts';
import {
  frameFace,
  intruderIn,
  overhangOf,
  trimmedTo,
  withHair,
  type Scene,
} from '../../../shared/framing.ts';
import { areaOf, clamp, type Box, type FaceShape } from '../../../shared/geometry.ts';

export interface FaceInScene extends FaceShape {
  id: number;
  scene: Scene;
}

export interface Crop {
  region: Region;
  /** The longer side of its file. */
  size: number;
}

/** Trainers sort pictures into buckets whose sides are multiples of this. */
const bucketStep = 64;
const mostOblong = 2;
const mixedFace = { margin: 0.5, lift: 0.2, level: false, square: true, padding: 'avoid' } as const;
/** People stand upright, so more width adds only background, and whoever is in it. */
const widestMixed = 1.25;
const goldenRatio = (1 + Math.sqrt(5)) / 2;

/** The side of a square of the same area. */
export const sideOf = (region: Region): number => Math.sqrt(areaOf(region));

/** A crop of this side is large enough for any set. */
export function ampleSide({ resolution, size }: ExportSettings): number {
  return resolution === null ? 0.75 * size : Math.max(256, 0.375 * resolution);
}

/** The frame at its own size, or at the trainer's area if that is less, trimmed to a bucket. */
function inBucket(frame: Region, box: Box, resolution: number): Crop {
  const fitting = (length: number, other: number) => Math.min(length, mostOblong * other);
  const [across, down] = [fitting(frame.width, frame.height), fitting(frame.height, frame.width)];
  const reduction = Math.max(1, Math.sqrt(across * down) / resolution);
  const steps = (length: number) =>
    Math.max(1, Math.floor(length / reduction / bucketStep + 1e-6)) * bucketStep;
  const [width, height] = [fitting(steps(across), steps(down)), fitting(steps(down), steps(across))];
  // Trimming keeps the source's very pixels, but not at the cost of the head.
  const head = withHair(box);
  const wanted = reduction > 1 ? Infinity : Math.max(head.width / width, head.height / height);
  const zoom = clamp(wanted, 1, Math.min(frame.width / width, frame.height / height));
  const region = trimmedTo({ width: width * zoom, height: height * zoom }, frame, box);
  if (zoom === 1) region.centre = { x: Math.round(region.centre.x), y: Math.round(region.centre.y) };
  return { region, size: Math.max(width, height) };
}

/**
 * Of the framings that are clear and large enough, a face's id chooses one. So it keeps its crop, and an edited
 * caption stays true, whatever else is exported.
 */
function mixedCrop(face: FaceInScene, settings: ExportSettings, sized: (frame: Region) => Crop): Crop {
  const { scene } = face;
  const styles = [
    mixedFace,
    { ...settings, framing: 'upper-body' },
    { ...settings, framing: 'figure' },
  ] as const;
  const crops = styles.map((style) => {
    const frame = frameFace(face, style, scene);
    const width = Math.min(frame.width, Math.max(widestMixed * frame.height, withHair(face.box).width));
    return sized(trimmedTo({ width, height: frame.height }, frame, face.box));
  });
  const clear = crops.filter(
    ({ region }) => !intruderIn(region, scene) && overhangOf(region, scene.area) < 1,
  );
  const ample = clear.filter(({ region }) => sideOf(region) >= ampleSide(settings));
  const largest = clear.toSorted((a, b) => sideOf(b.region) - sideOf(a.region))[0];
  return ample[Math.floor(((face.id * goldenRatio) % 1) * ample.length)] ?? largest ?? crops[1]!;
}

export function cropOf(face: FaceInScene, settings: ExportSettings): Crop {
  const { framing, resolution, size } = settings;
  const sized = (region: Region) =>
    resolution === null ? { region, size } : inBucket(region, face.box, resolution);
  return framing === 'mixed'
    ? mixedCrop(face, settings, sized)
    : sized(frameFace(face, { ...settings, framing }, face.scene));
}
