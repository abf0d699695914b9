import { defineStore, storeToRefs } from 'pinia';
import { ref } from 'vue';
import { useNavigation } from '../../stores/navigation.ts';

/** What the map needs to know from before it was opened. */
export const useMapVisit = defineStore('map-visit', () => {
  const navigation = useNavigation();
  const { soughtOnMap: sought } = storeToRefs(navigation);
  /** The state that the map last began to lay out by itself, so that a cancelled job stays cancelled. */
  const attempted = ref('');

  return { sought, attempted, show: navigation.showOnMap };
});
