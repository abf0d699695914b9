import { watch } from 'vue';
import { usualThreshold } from '../../../shared/tags.ts';
import { useSelection } from '../../stores/selection.ts';
import { useWords } from '../../stores/words.ts';
import type { Category } from './categories.ts';

/** On the map a search selects what it finds, so that the rest stay in sight around it. */
export function useMapSearch(shown: () => Category[]): void {
  const [words, selection] = [useWords(), useSelection()];
  watch([() => words.question, () => shown().length], async ([question], [before]) => {
    const found = await words.narrow(
      shown().flatMap(({ ids }) => ids),
      usualThreshold,
    );
    // Faces that arrived selected stay so until the search changes.
    const mayReplace = question !== before || (words.isSearching && selection.set.size === 0);
    if (question === words.question && mayReplace) selection.select(words.isSearching ? found : []);
  });
}
