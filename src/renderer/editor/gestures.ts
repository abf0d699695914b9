import { useEventListener } from '@vueuse/core';
import { ref } from 'vue';
import { clamp, type Point } from '../../shared/geometry.ts';
import type { Face } from '../../shared/project.ts';
import type { EditorSession } from './session.ts';
import { drawn, isRedrawOf, moved, resized, turnedTowards, type Handle, type Shape } from './shaping.ts';
import type { Viewport } from './viewport.ts';

interface Gesture {
  start: Point;
  last: Point;
  dragged: boolean;
  isDrawing?: boolean;
  follow(pointer: Point, event: PointerEvent): void;
}

/** Less than this many screen pixels is a click, which must not leave a speck of a box. */
const dragThreshold = 4;

/** Turns pointer drags on the stage into drafts, and saves each when the pointer lifts. */
export function useGestures(session: EditorSession, viewport: Viewport, squareLock: () => boolean) {
  const spaceHeld = ref(false);
  let gesture: Gesture | null = null;
  const wantsSquare = (event: PointerEvent): boolean => squareLock() !== event.shiftKey;

  function begin(event: PointerEvent, follow: Gesture['follow']): void {
    const start = viewport.onStage(event);
    const pan: Gesture['follow'] = (pointer) =>
      viewport.pan(pointer.x - gesture!.last.x, pointer.y - gesture!.last.y);
    if (session.isCurrent.value)
      gesture = {
        start,
        last: start,
        dragged: false,
        follow: event.button !== 0 || spaceHeld.value ? pan : follow,
      };
  }

  function beginShaping(
    event: PointerEvent,
    draftAt: (from: Point, to: Point, event: PointerEvent) => Shape & { id: number | null },
  ): void {
    const from = viewport.inPicture(viewport.onStage(event));
    begin(event, (pointer, move) => (session.draft.value = draftAt(from, viewport.inPicture(pointer), move)));
  }

  /** A box drawn over the face in hand replaces its box; anywhere else it is a new face. */
  function draw(event: PointerEvent): void {
    const { width, height } = session.picture.value!;
    const inside = ({ x, y }: Point): Point => ({ x: clamp(x, 0, width), y: clamp(y, 0, height) });
    const inHand = session.face.value;
    beginShaping(event, (from, to, move) => {
      const shape = drawn(inside(from), inside(to), wantsSquare(move));
      return { id: inHand && isRedrawOf(inHand.box, shape.box) ? inHand.id : null, ...shape };
    });
    if (gesture) gesture.isDrawing = true;
  }

  function move(event: PointerEvent, face: Face): void {
    session.faceId.value = face.id;
    if (event.ctrlKey || event.metaKey) return draw(event);
    beginShaping(event, (from, to) => ({ id: face.id, ...moved(face, to.x - from.x, to.y - from.y) }));
  }

  function resize(event: PointerEvent, face: Face, handle: Handle): void {
    beginShaping(event, (_, to, move) => ({ id: face.id, ...resized(face, handle, to, wantsSquare(move)) }));
  }

  function turn(event: PointerEvent, face: Face): void {
    beginShaping(event, (_, to, move) => ({
      id: face.id,
      ...turnedTowards(face, to, move.shiftKey ? 15 : 1),
    }));
  }

  useEventListener('pointermove', (event) => {
    if (!gesture) return;
    const pointer = viewport.onStage(event);
    gesture.dragged ||= Math.hypot(pointer.x - gesture.start.x, pointer.y - gesture.start.y) >= dragThreshold;
    if (!gesture.dragged) return;
    gesture.follow(pointer, event);
    gesture.last = pointer;
  });

  useEventListener(['pointerup', 'pointercancel'], async (event) => {
    if (!gesture) return;
    const { isDrawing } = gesture;
    gesture = null;
    const draft = session.draft.value;
    const isSliver =
      draft &&
      isDrawing &&
      Math.min(draft.box.width, draft.box.height) * viewport.view.value.scale < dragThreshold;
    if (isSliver || event.type === 'pointercancel') session.draft.value = null;
    else await session.save();
  });

  useEventListener(
    ['keydown', 'keyup'],
    (event) => event.key === ' ' && (spaceHeld.value = event.type === 'keydown'),
  );
  useEventListener('blur', () => (spaceHeld.value = false));

  return { spaceHeld, draw, move, resize, turn };
}
