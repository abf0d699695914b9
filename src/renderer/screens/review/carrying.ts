import { useEventListener } from '@vueuse/core';
import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import { useSelection } from '../../stores/selection.ts';

/** Faces being dragged from the grid towards the sidebar. */
export const useCarrying = defineStore('carrying', () => {
  const selection = useSelection();
  const ids = shallowRef<number[] | null>(null);
  const pointer = ref({ x: 0, y: 0 });

  useEventListener(
    'pointermove',
    ({ clientX, clientY }) => ids.value && (pointer.value = { x: clientX, y: clientY }),
  );
  // On the window, so that the entry under the pointer hears of the release first.
  useEventListener(['pointerup', 'pointercancel', 'blur'], () => (ids.value = null));

  return { ids, pointer, pickUp: () => (ids.value = selection.ids) };
});
