import { useElementSize } from '@vueuse/core';
import { computed, shallowRef, watch, type ShallowRef } from 'vue';
import { clamp, type Point, type Size } from '../../shared/geometry.ts';

/** A picture pixel `p` is at `p * scale + (x, y)` on the stage. */
interface View extends Point {
  scale: number;
}

const surround = 28;
const closestScale = 32;

export function useViewport(
  stage: Readonly<ShallowRef<HTMLElement | null>>,
  picture: () => Size & { id: number },
) {
  const { width, height } = useElementSize(stage);
  /** Null while the picture is fitted, so that it follows the window. */
  const chosen = shallowRef<View | null>(null);
  watch(() => picture().id, fit);

  const fitted = computed<View>(() => {
    const size = picture();
    const scale = clamp(
      Math.min((width.value - 2 * surround) / size.width, (height.value - 2 * surround) / size.height),
      0.001,
      closestScale,
    );
    return { scale, x: (width.value - size.width * scale) / 2, y: (height.value - size.height * scale) / 2 };
  });
  const view = computed(() => chosen.value ?? fitted.value);
  const middle = computed(() => ({ x: width.value / 2, y: height.value / 2 }));

  function onStage({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = stage.value!.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  function inPicture(point: Point): Point {
    const { x, y, scale } = view.value;
    return { x: (point.x - x) / scale, y: (point.y - y) / scale };
  }

  /** What lies under `about` stays there. */
  function zoom(factor: number, about = middle.value): void {
    const pivot = inPicture(about);
    const scale = clamp(view.value.scale * factor, fitted.value.scale / 2, closestScale);
    chosen.value = { scale, x: about.x - pivot.x * scale, y: about.y - pivot.y * scale };
  }

  function pan(dx: number, dy: number): void {
    chosen.value = { ...view.value, x: view.value.x + dx, y: view.value.y + dy };
  }

  function fit(): void {
    chosen.value = null;
  }

  return { view, middle, onStage, inPicture, zoom, pan, fit };
}

export type Viewport = ReturnType<typeof useViewport>;
