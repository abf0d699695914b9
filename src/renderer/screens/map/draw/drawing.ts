import {
  useDevicePixelRatio,
  useEventListener,
  usePreferredDark,
  usePreferredReducedMotion,
} from '@vueuse/core';
import { computed, onScopeDispose, ref, watch, type Ref } from 'vue';
import { clamp, type Point } from '../../../../shared/geometry.ts';
import { useSelection } from '../../../stores/selection.ts';
import { approach, project } from '../camera.ts';
import type { Category } from '../categories.ts';
import type { MapView } from '../map-view.ts';
import { nearestRow } from '../picking.ts';
import { canvasDots } from './canvas-dots.ts';
import { looksOf } from './looks.ts';
import { drawNames, namesOf } from './names.ts';
import { blankContext, type DrawDots, type Scene } from './scene.ts';
import { readTheme } from './theme.ts';
import { useThumbnails } from './thumbnails.ts';
import { Tiles } from './tiles.ts';
import { webGlDots } from './webgl-dots.ts';

type Canvas = Readonly<Ref<HTMLCanvasElement | null>>;
export type Drawing = ReturnType<typeof useDrawing>;

const easingMs = { camera: 60, points: 170, tiles: 160 };

/** Dots and thumbnails grow as the view closes in. Thumbnails show wherever they have room, and larger in a small set. */
function markSizes(count: number, reach: number): { dotRadius: number; tileSide: number } {
  const zoom = 1 / reach;
  const dotRadius = clamp(20 * Math.sqrt(zoom) * count ** -0.25, 1, 5);
  const firstSide = clamp(130 * count ** -0.2, 30, 52);
  return { dotRadius, tileSide: clamp(firstSide * zoom ** 0.25, 28, 96) };
}

/** Draws a frame whenever something changes, and keeps on until everything has come to rest. */
export function useDrawing(view: MapView, shown: () => Category[], dotsCanvas: Canvas, marksCanvas: Canvas) {
  const selection = useSelection();
  const motion = usePreferredReducedMotion();
  const theme = ref(readTheme());
  watch(usePreferredDark(), () => (theme.value = readTheme()));
  const look = computed(() => ({
    theme: theme.value,
    looks: looksOf(view.points.value, shown(), selection.set),
  }));
  const names = computed(() => namesOf(view.points.value, shown()));
  const thumbnails = useThumbnails(redraw);
  const tiles = new Tiles();
  const isMoving = ref(true);
  const tileCount = ref(0);

  // A canvas keeps its first kind of context, so the page swaps in a new one when this changes.
  const dotsKind = ref<'webgl' | 'canvas'>('webgl');
  let drawDots: DrawDots | null = null;
  useEventListener(dotsCanvas, 'webglcontextlost', () => (dotsKind.value = 'canvas'));
  watch(dotsCanvas, (canvas) => {
    drawDots = canvas && (dotsKind.value === 'webgl' ? webGlDots(canvas) : canvasDots(canvas));
    if (!drawDots) dotsKind.value = 'canvas';
    redraw();
  });

  let camera = view.camera.value;
  let spots = new Float32Array(0);
  let [request, drawnAt] = [0, 0];

  function draw(now: number): void {
    request = 0;
    if (!marksCanvas.value || view.size.width === 0) return;
    const elapsed = motion.value === 'reduce' ? Infinity : isMoving.value ? now - drawnAt : 16;
    drawnAt = now;
    const points = view.points.value;
    const isGliding = points.glide(1 - Math.exp(-elapsed / easingMs.points));
    const [before, cameraShare] = [camera, 1 - Math.exp(-elapsed / easingMs.camera)];
    camera = approach(camera, view.camera.value, cameraShare);
    if (spots.length !== points.positions.length) spots = new Float32Array(points.positions.length);
    project(points.positions, camera, view.size, spots);

    const { ids } = points.layout;
    const { dotRadius, tileSide } = markSizes(ids.length, camera.reach);
    const scene: Scene = {
      ...look.value,
      size: { ...view.size },
      ids,
      spots,
      rows: view.rows.value,
      dotRadius,
    };
    const isChanging =
      isGliding || (['reach', 'turn', 'tilt'] as const).some((of) => before[of] !== camera[of]);
    thumbnails.want(tiles.choose(scene, points.rowsById, tileSide, isChanging));
    const areTilesMoving = tiles.advance(cameraShare, elapsed / easingMs.tiles, thumbnails.imageOf);
    tiles.shifted(spots);
    drawDots?.(scene);
    const context = blankContext(marksCanvas.value, scene.size);
    tiles.draw(context, scene, thumbnails.imageOf);
    drawNames(context, scene, names.value, tiles.rows, tileSide);

    tileCount.value = tiles.rows.length;
    isMoving.value = isGliding || areTilesMoving || camera !== view.camera.value;
    if (isMoving.value) redraw();
  }

  function redraw(): void {
    request ||= requestAnimationFrame(draw);
  }
  watch([look, view.camera, view.size, useDevicePixelRatio().pixelRatio], redraw);
  onScopeDispose(() => cancelAnimationFrame(request));

  return {
    dotsKind,
    isMoving,
    tileCount,
    /** Where the points are in the view at this moment. */
    spots: () => spots,
    /** And where they will be once everything has come to rest. */
    restingSpots: () => tiles.shifted(project(view.points.value.goals, view.camera.value, view.size)),
    rowAt: (point: Point) => tiles.rowAt(spots, point) ?? nearestRow(spots, view.rows.value, point, 12),
  };
}
