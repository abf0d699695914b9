import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import { useNavigation } from '../../stores/navigation.ts';
import { useSelection } from '../../stores/selection.ts';

/** The faces whose look-alikes are on show, and the screen that they were chosen on. */
export const useSimilarSearch = defineStore('similar-search', () => {
  const [navigation, selection] = [useNavigation(), useSelection()];
  const chosen = shallowRef<number[]>([]);
  const origin = ref('review');

  function start(faceIds: number[]): void {
    if (navigation.screenId !== 'similar') origin.value = navigation.screenId;
    chosen.value = faceIds;
    selection.clear();
    navigation.go('similar');
  }

  return { chosen, start, goBack: () => navigation.go(origin.value) };
});
