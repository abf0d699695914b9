import { computed, reactive, ref, watch } from 'vue';
import type { Suggestion } from '../../../shared/curate.ts';
import { compareNames, counted } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import { useLiveJob } from '../../composables/live-job.ts';
import { useRemembered } from '../../stores/preferences.ts';
import { useProject } from '../../stores/project.ts';

interface GuessList {
  /** A number is a label's id. */
  id: 'sure' | 'unsure' | 'unknown' | number;
  title: string;
  suggestions: Suggestion[];
}

/** Rounded down, so that what a tile shows agrees with the slider. */
export const percent = (share: number): string => `${Math.floor(share * 100 + 1e-6)}%`;

export function useGuesses() {
  const project = useProject();
  const search = useLiveJob(() => call('suggestions.find'));
  const leastConfidence = useRemembered<number>('least-confidence', 0.9);
  const byId = computed(() => new Map(search.result?.map((suggestion) => [suggestion.id, suggestion])));

  const lists = computed((): GuessList[] => {
    const [sure, unsure, unknown]: [Suggestion[], Suggestion[], Suggestion[]] = [[], [], []];
    const byLabel = new Map<number, GuessList>();
    for (const suggestion of search.result ?? []) {
      const { labelId: id, confidence } = suggestion;
      if (id === null) unknown.push(suggestion);
      else if (confidence < leastConfidence.value) unsure.push(suggestion);
      else {
        sure.push(suggestion);
        if (!byLabel.has(id)) byLabel.set(id, { id, title: project.labelName(id) ?? '', suggestions: [] });
        byLabel.get(id)!.suggestions.push(suggestion);
      }
    }
    return [
      { id: 'sure', title: 'Sure enough', suggestions: sure },
      { id: 'unsure', title: 'Less sure', suggestions: unsure },
      { id: 'unknown', title: 'Unknown', suggestions: unknown },
      ...[...byLabel.values()].sort((a, b) => compareNames(a.title, b.title)),
    ];
  });
  const listId = ref<GuessList['id']>('sure');
  const list = computed(() => lists.value.find(({ id }) => id === listId.value) ?? lists.value[0]!);
  // A label's list goes once all of it has been answered.
  watch(list, ({ id }) => (listId.value = id));
  const ids = computed(() => list.value.suggestions.map(({ id }) => id));

  function noteOn(id: number): string | undefined {
    const { labelId = null, confidence = 0 } = byId.value.get(id) ?? {};
    return labelId === null ? undefined : `${percent(confidence)} ${project.labelName(labelId)}`;
  }

  async function answer(verb: 'accept' | 'refuse', faceIds: number[], together = false): Promise<void> {
    const answers = faceIds.flatMap((id) => {
      const labelId = byId.value.get(id)?.labelId;
      return labelId ? { id, labelId } : [];
    });
    if (answers.length === 0) return;
    const count = await call(`suggestions.${verb}`, { answers, ...(together && { together }) });
    // They leave at once, however long the next round of suggestions takes.
    const answered = new Set(faceIds);
    search.result = search.result?.filter(({ id, labelId }) => !answered.has(id) || labelId === null);
    project.announceEdit(
      `${verb === 'accept' ? 'Accepted' : 'Refused'} ${counted(count, 'guess', 'guesses')}`,
    );
  }

  return reactive({ search, leastConfidence, lists, listId, list, ids, noteOn, answer });
}
