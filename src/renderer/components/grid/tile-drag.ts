import { useEventListener, useRafFn } from '@vueuse/core';
import { shallowRef, type Ref, type ShallowRef } from 'vue';
import { boxBetween, type Box, type Point } from '../../../shared/geometry.ts';
import { tilesIn, type GridLayout } from './layout.ts';

interface DragHost {
  scroller: Readonly<ShallowRef<HTMLElement | null>>;
  layout: Readonly<Ref<GridLayout>>;
  ids: () => number[];
  selected: Ref<ReadonlySet<number>>;
  click(index: number, event: PointerEvent): void;
  carry(): void;
}

interface Press {
  start: Point;
  index: number | undefined;
  /** What stays selected whatever the band covers. */
  kept: ReadonlySet<number>;
  pointer: PointerEvent;
}

const dragThreshold = 6;

/**
 * Dragging draws a band that selects. Dragging a selected tile carries the selection instead,
 * and so does taking any tile out through the side, where the labels are.
 */
export function useTileDrag({ scroller, layout, ids, selected, click, carry }: DragHost) {
  const band = shallowRef<Box | null>(null);
  let press: Press | null = null;

  function inContent({ clientX, clientY }: PointerEvent): Point {
    const bounds = scroller.value!.getBoundingClientRect();
    return { x: clientX - bounds.left, y: clientY - bounds.top + scroller.value!.scrollTop };
  }

  function stretchBand({ start, kept, pointer }: Press): void {
    band.value = boxBetween(start, inContent(pointer));
    selected.value = new Set([...kept, ...tilesIn(layout.value, band.value).map((index) => ids()[index]!)]);
  }

  const edgeScroll = useRafFn(
    () => {
      if (!press || !scroller.value) return;
      const { top, bottom } = scroller.value.getBoundingClientRect();
      const overshoot =
        Math.min(0, press.pointer.clientY - top) + Math.max(0, press.pointer.clientY - bottom + 24);
      if (overshoot === 0) return;
      scroller.value.scrollTop += overshoot / 2;
      stretchBand(press);
    },
    { immediate: false },
  );

  function end(): void {
    press = band.value = null;
    edgeScroll.pause();
  }

  function onPointerDown(event: PointerEvent): void {
    const start = inContent(event);
    if (event.button !== 0 || start.x >= scroller.value!.clientWidth) return;
    const [index] = tilesIn(layout.value, { ...start, width: 0, height: 0 });
    const adds = event.shiftKey || event.ctrlKey || event.metaKey;
    press = { start, index, kept: adds ? selected.value : new Set(), pointer: event };
  }

  useEventListener('pointermove', (event) => {
    if (!press) return;
    press.pointer = event;
    const point = inContent(event);
    if (!band.value && Math.hypot(point.x - press.start.x, point.y - press.start.y) < dragThreshold) return;
    const pressedId = ids()[press.index ?? -1];
    const grabsSelection = !band.value && press.kept.size === 0 && selected.value.has(pressedId ?? -1);
    if (pressedId !== undefined && (grabsSelection || point.x < 0)) {
      if (!grabsSelection) selected.value = new Set([...press.kept, pressedId]);
      end();
      return carry();
    }
    stretchBand(press);
    edgeScroll.resume();
  });

  useEventListener('pointerup', (event) => {
    if (press && !band.value) {
      if (press.index === undefined) selected.value = press.kept;
      else click(press.index, event);
    }
    end();
  });
  useEventListener('pointercancel', end);

  return { band, onPointerDown };
}
