import { useEventListener } from '@vueuse/core';
import type { Ref } from 'vue';
import { clamp, type Point } from '../../shared/geometry.ts';
import { decisionKeys } from '../keys/decision-keys.ts';
import { useKeys } from '../keys/keys.ts';
import type { EditorSession } from './session.ts';
import { grown, moved, turned, type Shape } from './shaping.ts';
import type { Viewport } from './viewport.ts';

const directions: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const arrows = (...modifiers: string[]): string[] =>
  modifiers.flatMap((modifier) => Object.keys(directions).map((key) => modifier + key.toLowerCase()));

function stepOf(event: KeyboardEvent): Point {
  const { x, y } = directions[event.key]!;
  return event.shiftKey ? { x: x * 10, y: y * 10 } : { x, y };
}

export function useEditorKeys(session: EditorSession, viewport: Viewport, squareLock: Ref<boolean>): void {
  const { face, draft } = session;
  let isNudging = false;

  function nudge(change: (shape: Shape) => Shape): void {
    if (!face.value) return;
    isNudging = true;
    draft.value = { id: face.value.id, ...change(face.value) };
  }
  // Saved on release, so that holding a key is one undo step.
  useEventListener('keyup', async () => {
    if (!isNudging) return;
    isNudging = false;
    await session.save();
  });

  function move(event: KeyboardEvent): void {
    const { x, y } = stepOf(event);
    nudge((shape) => moved(shape, x, y));
  }

  function resize(event: KeyboardEvent): void {
    const { x, y } = stepOf(event);
    nudge((shape) =>
      squareLock.value ? grown(shape, 2 * (x - y), 2 * (x - y)) : grown(shape, 2 * x, -2 * y),
    );
  }

  function pan(event: KeyboardEvent): void {
    const { x, y } = stepOf(event);
    viewport.pan(-60 * x, -60 * y);
  }

  async function addBox(): Promise<void> {
    const { width, height } = session.picture.value!;
    const { x, y } = viewport.inPicture(viewport.middle.value);
    const side = Math.min(width, height, (2 * viewport.middle.value.y) / viewport.view.value.scale) / 3;
    const box = {
      x: clamp(x, 0, width) - side / 2,
      y: clamp(y, 0, height) - side / 2,
      width: side,
      height: side,
    };
    draft.value = { id: null, angle: 0, box };
    await session.save({ advance: false });
  }

  useKeys({
    title: 'This face',
    layer: 'overlay',
    bindings: decisionKeys(() => (face.value ? [face.value.id] : [])),
  });
  useKeys({
    title: 'Boxes',
    layer: 'overlay',
    bindings: [
      { keys: ['n'], title: 'New box', run: addBox },
      { keys: ['b'], title: 'Next box in the picture', run: session.cycleFace },
      { keys: arrows('', 'shift+'), shownAs: 'Arrows', title: 'Nudge (Shift: 10 px)', run: move },
      { keys: arrows('alt+', 'alt+shift+'), shownAs: 'Alt Arrows', title: 'Resize', run: resize },
      {
        keys: ['[', ']'],
        title: 'Rotate',
        run: ({ key }) => nudge((shape) => turned(shape, shape.angle + (key === '[' ? -1 : 1))),
      },
      { keys: ['delete', 'backspace'], shownAs: 'Delete', title: 'Delete the box', run: session.deleteFace },
      { keys: ['s'], title: 'Square lock', run: () => (squareLock.value = !squareLock.value) },
      { keys: ['+', '='], shownAs: '+', title: 'Zoom in', run: () => viewport.zoom(1.4) },
      { keys: ['-'], title: 'Zoom out', run: () => viewport.zoom(1 / 1.4) },
      { keys: ['0'], title: 'Fit the picture', run: viewport.fit },
      { keys: arrows('mod+'), shownAs: 'Ctrl Arrows', title: 'Pan (or Space and drag)', run: pan },
    ],
  });
}
