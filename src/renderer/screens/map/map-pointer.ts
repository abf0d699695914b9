import { ref, shallowRef } from 'vue';
import type { Point } from '../../../shared/geometry.ts';
import { useSelection } from '../../stores/selection.ts';
import type { Drawing } from './draw/drawing.ts';
import type { MapView } from './map-view.ts';
import { rowsInLasso } from './picking.ts';

export type Tool = 'move' | 'lasso';

/** A press that moves less than this is a click. It is also the length of a lasso's segments. */
const slack = 4;
const pixelsPerLine = 30;

function pointOf(event: MouseEvent): Point {
  const { left, top } = (event.currentTarget as HTMLElement).getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

/** Hovering, clicking, dragging, the lasso and the wheel. */
export function useMapPointer(view: MapView, drawing: Drawing, tool: () => Tool, open: (id: number) => void) {
  const selection = useSelection();
  const hovered = shallowRef<(Point & { id: number }) | null>(null);
  const lasso = shallowRef<Point[]>([]);
  const isDragging = ref(false);
  let press: { action: 'lasso' | 'pan' | 'orbit'; last: Point } | null = null;

  const idsOf = (rows: number[]): number[] => rows.map((row) => view.points.value.layout.ids[row]!);
  function idAt(point: Point): number | undefined {
    return view.points.value.layout.ids[drawing.rowAt(point) ?? -1];
  }

  function choose(ids: number[], how: 'replace' | 'add' | 'remove'): void {
    const chosen = new Set(how === 'replace' ? [] : selection.set);
    for (const id of ids) chosen[how === 'remove' ? 'delete' : 'add'](id);
    selection.select(chosen);
  }

  function pointerdown(event: PointerEvent): void {
    (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
    const isLasso = tool() === 'lasso' || event.shiftKey || event.ctrlKey || event.metaKey || event.altKey;
    const action = event.button !== 0 ? 'pan' : isLasso ? 'lasso' : view.isDeep.value ? 'orbit' : 'pan';
    press = { action, last: pointOf(event) };
  }

  function pointermove(event: PointerEvent): void {
    const point = pointOf(event);
    if (!press) {
      const id = idAt(point);
      hovered.value = id === undefined ? null : { ...point, id };
      return;
    }
    const { action, last } = press;
    const by = { x: point.x - last.x, y: point.y - last.y };
    if ((action === 'lasso' || !isDragging.value) && Math.hypot(by.x, by.y) < slack) return;
    if (action === 'lasso') lasso.value = [...(isDragging.value ? lasso.value : [last]), point];
    else view[action](by);
    press.last = point;
    isDragging.value = true;
    hovered.value = null;
  }

  function pointerup(event: PointerEvent): void {
    const adds = event.ctrlKey || event.metaKey;
    if (lasso.value.length > 0) {
      const ids = idsOf(rowsInLasso(drawing.spots(), view.rows.value, lasso.value));
      choose(ids, event.altKey ? 'remove' : adds ? 'add' : 'replace');
    } else if (press && !isDragging.value && event.button === 0) {
      const id = idAt(pointOf(event));
      if (!adds && !event.shiftKey) choose(id === undefined ? [] : [id], 'replace');
      else if (id !== undefined) choose([id], selection.set.has(id) ? 'remove' : 'add');
    }
    pointercancel();
  }

  function pointercancel(): void {
    press = null;
    lasso.value = [];
    isDragging.value = false;
  }

  function dblclick(event: MouseEvent): void {
    const id = idAt(pointOf(event));
    if (id === undefined) view.zoom(2.5, pointOf(event));
    else open(id);
  }

  function wheel(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : pixelsPerLine);
    // A pinch on a trackpad arrives as small steps with Ctrl held.
    view.zoom(Math.exp(-pixels / (event.ctrlKey ? 120 : 400)), pointOf(event));
    hovered.value = null;
  }

  const pointerleave = (): unknown => (hovered.value = null);
  return {
    hovered,
    lasso,
    isDragging,
    listeners: { pointerdown, pointermove, pointerup, pointercancel, pointerleave, dblclick, wheel },
  };
}
