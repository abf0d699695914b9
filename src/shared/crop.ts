import { angleBetween, centreOf, rotatePoint, type FaceShape, type Point, type Size } from './geometry.ts';
import type { ProjectKind } from './project.ts';

export interface CropStyle {
  /** Added on every side, as a fraction of the box's longer side. */
  margin: number;
  /** How far the crop moves towards the hair, as the same fraction. Never more than the margin. */
  lift: number;
  /** Turn the crop so that the eyes are level, where they are known. */
  level: boolean;
  /** False keeps the proportions of the box. */
  square: boolean;
}

/** A turned rectangle in a picture. It may reach past the picture's edges. */
export interface Region extends Size {
  centre: Point;
  angle: number;
}

export const paddings = ['black', 'white', 'edge'] as const;
export type Padding = (typeof paddings)[number];

export const defaultCropStyles: Record<ProjectKind, CropStyle> = {
  anime: { margin: 0.4, lift: 0.18, level: false, square: true },
  human: { margin: 0.2, lift: 0, level: false, square: true },
  whole: { margin: 0, lift: 0, level: false, square: false },
};

function cropAngle({ angle, landmarks }: FaceShape, level: boolean): number {
  const [leftEye, rightEye] = landmarks ?? [];
  // An angle that has been set outranks the detector's eyes.
  return level && angle === 0 && leftEye && rightEye ? angleBetween(leftEye, rightEye) : angle;
}

export function cropRegion(face: FaceShape, style: CropStyle): Region {
  const side = Math.max(face.box.width, face.box.height);
  const angle = cropAngle(face, style.level);
  const centre = centreOf(face.box);
  const lifted = { x: centre.x, y: centre.y - side * Math.min(style.lift, style.margin) };
  const margins = 2 * style.margin * side;
  return {
    centre: rotatePoint(lifted, centre, angle),
    width: (style.square ? side : face.box.width) + margins,
    height: (style.square ? side : face.box.height) + margins,
    angle,
  };
}

/** The pixel size of a crop whose longer side is `longSide`. */
export function cropSize({ width, height }: Size, longSide: number): Size {
  const scale = longSide / Math.max(width, height);
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}
