import { refDebounced } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { OutputOf } from '../../main/api/calls/index.ts';
import { call } from '../api/client.ts';
import { oneAtATime } from '../api/one-at-a-time.ts';
import { useJobs } from './jobs.ts';
import { useProject } from './project.ts';

/** The description and the tags that are searched for. The grid and the map share them. */
export const useWords = defineStore('words', () => {
  const [project, jobs] = [useProject(), useJobs()];
  const status = shallowRef<OutputOf<'words.status'>>();
  const refresh = oneAtATime(async () => {
    if (project.summary) status.value = await call('words.status');
  });
  watch([() => project.revision, () => jobs.activeOfKind('add-model')?.id], refresh, { immediate: true });

  const typed = ref('');
  const settled = refDebounced(typed, 300);
  const canFind = computed(() => status.value?.roles.includes('words') ?? false);
  const words = computed(() =>
    canFind.value && /[\p{L}\p{N}]/u.test(settled.value) ? settled.value.trim() : '',
  );
  const tags = ref<string[]>([]);
  const isSearching = computed(() => words.value !== '' || tags.value.length > 0);
  /** Changes with what is asked. */
  const question = computed(() => JSON.stringify([words.value, tags.value]));
  /** The faces that were last let through. */
  const found = shallowRef<number[]>([]);

  /** Those of the faces that pass. Words put the best first, and leave out those that score under `from`. */
  async function narrow(ids: number[], from = -1): Promise<number[]> {
    const asked = question.value;
    const passed = isSearching.value
      ? await call('words.narrow', { ids, words: words.value, tags: tags.value, from })
      : ids;
    if (asked === question.value) found.value = passed;
    return passed;
  }

  function toggle(tag: string): void {
    tags.value = tags.value.includes(tag)
      ? tags.value.filter((other) => other !== tag)
      : [...tags.value, tag];
  }

  function clear(): void {
    typed.value = '';
    tags.value = [];
  }
  watch(() => project.summary?.folder, clear);

  return {
    status,
    typed,
    canFind,
    words,
    tags,
    isSearching,
    question,
    found,
    refresh,
    narrow,
    toggle,
    clear,
  };
});
