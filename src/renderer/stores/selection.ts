import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';

/** The faces that are selected. The grid, the map and the editor all share it. */
export const useSelection = defineStore('selection', () => {
  const set = shallowRef<ReadonlySet<number>>(new Set());
  const ids = computed(() => [...set.value]);

  function select(faceIds: Iterable<number>): void {
    set.value = new Set(faceIds);
  }

  return { set, ids, select, clear: () => select([]) };
});
