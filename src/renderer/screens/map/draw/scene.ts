import type { Size } from '../../../../shared/geometry.ts';
import type { Looks } from './looks.ts';
import type { Theme } from './theme.ts';

/** One frame, in the view's pixels. */
export interface Scene {
  size: Size;
  theme: Theme;
  ids: number[];
  /** Three values for each point, from `project`. */
  spots: Float32Array;
  looks: Looks;
  /** The points that the legend lets through. */
  rows: number[];
  dotRadius: number;
}

export type DrawDots = (scene: Scene) => void;

/** Gives the canvas one pixel for each of the screen's. */
export function fitCanvas(canvas: HTMLCanvasElement, size: Size): void {
  const [width, height] = [
    Math.round(size.width * devicePixelRatio),
    Math.round(size.height * devicePixelRatio),
  ];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
}

export function blankContext(canvas: HTMLCanvasElement, size: Size): CanvasRenderingContext2D {
  fitCanvas(canvas, size);
  const context = canvas.getContext('2d')!;
  context.reset();
  context.scale(devicePixelRatio, devicePixelRatio);
  return context;
}
