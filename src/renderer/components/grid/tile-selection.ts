import { ref, watch, type Ref } from 'vue';
import { clamp } from '../../../shared/geometry.ts';

export interface Modifiers {
  shiftKey: boolean;
  ctrlKey: boolean;
  metaKey: boolean;
}

/** Selection as file managers do it: a cursor, an anchor for ranges, and Ctrl to toggle. */
export function useTileSelection(ids: () => number[], selected: Ref<ReadonlySet<number>>) {
  const cursor = ref(-1);
  let anchor = -1;

  function toggle(index: number): void {
    const id = ids()[index];
    if (id === undefined) return;
    const next = new Set(selected.value);
    if (!next.delete(id)) next.add(id);
    selected.value = next;
    cursor.value = anchor = index;
  }

  function moveTo(wanted: number, { shiftKey, ctrlKey, metaKey }: Modifiers): void {
    if (ids().length === 0) return;
    cursor.value = clamp(wanted, 0, ids().length - 1);
    if (!shiftKey || anchor < 0) anchor = cursor.value;
    const range = ids().slice(Math.min(anchor, cursor.value), Math.max(anchor, cursor.value) + 1);
    if (shiftKey) selected.value = new Set(ctrlKey || metaKey ? [...selected.value, ...range] : range);
    else if (!ctrlKey && !metaKey) selected.value = new Set(range);
  }

  function click(index: number, modifiers: Modifiers): void {
    if ((modifiers.ctrlKey || modifiers.metaKey) && !modifiers.shiftKey) toggle(index);
    else moveTo(index, modifiers);
  }

  /** Puts the cursor on a selection that was made elsewhere. */
  function followSelection(): void {
    if (selected.value.size === 0 || selected.value.has(ids()[cursor.value] ?? -1)) return;
    cursor.value = anchor = ids().findIndex((id) => selected.value.has(id));
  }

  // When the selected tiles leave the list, the one that takes their place is selected, ready for the next key.
  watch(ids, (now, before) => {
    const cursorIndex = now.indexOf(before[cursor.value] ?? -1);
    anchor = now.indexOf(before[anchor] ?? -1);
    cursor.value = cursorIndex;
    if (selected.value.size === 0) return;
    const remaining = now.filter((id) => selected.value.has(id));
    const firstSelected = before.findIndex((id) => selected.value.has(id));
    if (firstSelected < 0 || remaining.length === selected.value.size) return;
    selected.value = new Set(remaining);
    if (remaining.length === 0) moveTo(firstSelected, { shiftKey: false, ctrlKey: false, metaKey: false });
  });

  return { cursor, toggle, moveTo, click, followSelection };
}
