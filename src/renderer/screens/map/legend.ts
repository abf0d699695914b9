import { computed, shallowRef, watch } from 'vue';
import { call } from '../../api/client.ts';
import { useLiveQuery } from '../../composables/live-query.ts';
import { useRemembered } from '../../stores/preferences.ts';
import { useProject } from '../../stores/project.ts';
import { useSelection } from '../../stores/selection.ts';
import { categorise, type Category, type ColourBy } from './categories.ts';

export type Legend = ReturnType<typeof useLegend>;

/** What the colours mean, and which of them are shown. */
export function useLegend() {
  const [project, selection] = [useProject(), useSelection()];
  const colourBy = useRemembered<ColourBy>('map-colour', 'label');
  const facts = useLiveQuery(
    () => null,
    () => call('map.facts'),
  );
  const categories = computed(() =>
    facts.value ? categorise(facts.value, colourBy.value, project.labelName) : [],
  );
  const hidden = shallowRef<ReadonlySet<string>>(new Set(['rejected']));
  const shown = computed(() => categories.value.filter(({ key }) => !hidden.value.has(key)));
  const isFiltered = computed(() => [...hidden.value].some((key) => key !== 'rejected'));

  function toggle({ key }: Category): void {
    const keys = new Set(hidden.value);
    if (!keys.delete(key)) keys.add(key);
    hidden.value = keys;
  }

  function showOnly(category: Category): void {
    const keys = ['rejected', ...categories.value.map(({ key }) => key)];
    hidden.value = new Set(keys.filter((key) => key !== category.key));
  }

  const showAll = (): unknown => (hidden.value = new Set(['rejected']));
  watch(colourBy, showAll);

  function reveal(faceIds: ReadonlySet<number>): void {
    const keys = categories.value
      .filter(({ ids }) => ids.some((id) => faceIds.has(id)))
      .map(({ key }) => key);
    hidden.value = new Set([...hidden.value].filter((key) => !keys.includes(key)));
  }

  // Faces that arrive selected are shown. After that, keys must never act on faces that cannot be seen.
  watch(facts, () => reveal(selection.set), { once: true, flush: 'sync' });
  watch([categories, hidden], () => {
    const unseen = new Set(categories.value.flatMap(({ key, ids }) => (hidden.value.has(key) ? ids : [])));
    if (selection.ids.some((id) => unseen.has(id)))
      selection.select(selection.ids.filter((id) => !unseen.has(id)));
  });

  return { colourBy, categories, hidden, shown, isFiltered, toggle, showOnly, showAll, reveal };
}
