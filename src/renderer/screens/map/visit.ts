import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import { useNavigation } from '../../stores/navigation.ts';

/** What the map needs to know from before it was opened. */
export const useMapVisit = defineStore('map-visit', () => {
  const navigation = useNavigation();
  /** Faces to zoom in on as soon as the map is there. */
  const sought = shallowRef<number[] | null>(null);
  /** The state that the map last began to lay out by itself, so that a cancelled job stays cancelled. */
  const attempted = ref('');

  function show(ids: number[]): void {
    sought.value = ids;
    navigation.go('map');
  }

  return { sought, attempted, show };
});
