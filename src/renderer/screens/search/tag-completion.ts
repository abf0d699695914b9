import { watchDebounced } from '@vueuse/core';
import { ref, shallowRef, watch, type Ref } from 'vue';
import type { Tag, TagSourceId } from '../../../shared/collect.ts';
import { call } from '../../api/client.ts';
import { oneAtATime } from '../../api/one-at-a-time.ts';

const shortestText = 2;

/** Asks the source for tags as the person types, and at no other time. */
export function useTagCompletion(source: TagSourceId, typed: Ref<string>) {
  const tags = shallowRef<Tag[]>([]);
  const message = ref('');

  const complete = oneAtATime(async () => {
    const text = typed.value.trim();
    if (text.length < shortestText) return;
    const answer = await call('collect.tags', { source, text }).catch((error: Error) => error);
    if (text !== typed.value.trim()) return;
    if (answer instanceof Error) message.value = answer.message;
    else if (answer.length === 0) message.value = 'No tag starts like that.';
    else tags.value = answer;
  });

  watch(typed, () => {
    tags.value = [];
    message.value = '';
  });
  watchDebounced(typed, complete, { debounce: 300 });

  return { tags, message };
}
