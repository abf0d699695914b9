<script setup lang="ts">
import { watchDebounced } from '@vueuse/core';
import { computed, ref, shallowRef } from 'vue';
import { serviceTitles, tagText, type Tag, type TagSourceId } from '../../../shared/collect.ts';
import { call } from '../../api/client.ts';
import { oneAtATime } from '../../api/one-at-a-time.ts';
import AppButton from '../../components/AppButton.vue';

// Asks the source for tags as the person types, and at no other time. Until then it shows those on offer.
const { source, offered = [] } = defineProps<{ source?: TagSourceId; offered?: Tag[] }>();
const emit = defineEmits<{ pick: [tag: Tag] }>();
const title = computed(() => source && `Find a ${serviceTitles[source]} tag`);
const typed = ref('');
const answer = shallowRef<{ text: string; tags: Tag[]; message?: string }>();
const shown = computed(() =>
  answer.value?.text === typed.value ? answer.value : { tags: offered, message: '' },
);

const complete = oneAtATime(async () => {
  const text = typed.value;
  if (!source || text.length < 2) return;
  answer.value = await call('collect.tags', { source, text }).then(
    (tags) => ({ text, tags, message: tags.length > 0 ? '' : 'No tag is like that.' }),
    ({ message }: Error) => ({ text, tags: [], message }),
  );
});
watchDebounced(typed, complete, { debounce: 300 });

function pick(tag?: Tag): void {
  if (!tag) return;
  emit('pick', tag);
  typed.value = '';
}
</script>

<template>
  <div class="row finder">
    <input
      v-if="source"
      v-model.trim="typed"
      maxlength="100"
      spellcheck="false"
      :aria-label="title"
      :placeholder="title"
      @keydown.enter.prevent="$event.isComposing || shown !== answer || pick(shown.tags[0])"
    />
    <AppButton v-for="tag in shown.tags" :key="tag.tag" @click="pick(tag)">{{ tagText(tag) }}</AppButton>
    <p v-if="shown.message" class="quiet small" role="status">{{ shown.message }}</p>
  </div>
</template>

<style scoped>
.finder {
  flex-wrap: wrap;
  overflow-x: clip;
}
input {
  width: 100%;
}
</style>
