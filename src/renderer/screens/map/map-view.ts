import { useElementSize } from '@vueuse/core';
import { computed, reactive, shallowRef, watch, type Ref } from 'vue';
import type { Point } from '../../../shared/geometry.ts';
import type { Layout } from '../../../shared/map.ts';
import { flatCamera, frame, orbit, pan, zoom, type Camera } from './camera.ts';
import type { Category } from './categories.ts';
import { Points } from './points.ts';

export type MapView = ReturnType<typeof useMapView>;

/** Which points are on the map and where the camera is heading. The drawing glides after both. */
export function useMapView(
  element: Readonly<Ref<HTMLElement | null>>,
  layout: () => Layout,
  shown: () => Category[],
) {
  const { width, height } = useElementSize(element);
  const size = reactive({ width, height });
  const points = computed<Points>((before) => new Points(layout(), before));
  const rows = computed(() => points.value.rowsOf(shown().flatMap(({ ids }) => ids)));
  const isDeep = computed(() => layout().dimensions === 3);
  const camera = shallowRef(flatCamera);
  /** Until a person moves the camera, it keeps the whole map in view. */
  let isFitted = true;

  function move(to: Camera): void {
    camera.value = to;
    isFitted = false;
  }

  function fit(): void {
    camera.value = frame(camera.value, size, points.value.goals, rows.value, 0.2);
    isFitted = true;
  }

  watch(isDeep, (deep) => (camera.value = deep ? orbit(flatCamera, { x: 90, y: -60 }) : flatCamera), {
    immediate: true,
  });
  watch(points, ({ isSameMap }) => (isFitted || !isSameMap) && fit());
  watch([width, height, () => rows.value.length > 0], () => isFitted && fit());

  return {
    size,
    points,
    rows,
    isDeep,
    camera,
    fit,
    pan: (by: Point) => move(pan(camera.value, size, by)),
    orbit: (by: Point) => isDeep.value && move(orbit(camera.value, by)),
    zoom: (factor: number, about = { x: size.width / 2, y: size.height / 2 }) =>
      move(zoom(camera.value, size, factor, about)),
    zoomTo: (wanted: number[]) =>
      move(
        frame(
          camera.value,
          size,
          points.value.goals,
          wanted,
          Math.min(0.3, 2 / Math.sqrt(rows.value.length)),
        ),
      ),
  };
}
