<script setup lang="ts">
import { ref, useId, watch } from 'vue';
import { serviceTitles, type Tag, type TagSourceId } from '../../../shared/collect.ts';
import { useTagCompletion } from './tag-completion.ts';

const { source } = defineProps<{ source: TagSourceId }>();
const emit = defineEmits<{ pick: [tag: Tag] }>();
const listId = useId();
const title = `Find a ${serviceTitles[source]} tag`;
const typed = ref('');
const active = ref(0);
const { tags, message } = useTagCompletion(source, typed);
watch(tags, () => (active.value = 0));

function step(by: number): void {
  active.value = (active.value + by + tags.value.length) % Math.max(1, tags.value.length);
}

function pick(tag: Tag | undefined): void {
  if (!tag) return;
  emit('pick', tag);
  typed.value = '';
}
</script>

<template>
  <div class="finder">
    <input
      v-model="typed"
      role="combobox"
      aria-autocomplete="list"
      maxlength="100"
      spellcheck="false"
      :aria-label="title"
      :aria-expanded="tags.length > 0"
      :aria-controls="listId"
      :aria-activedescendant="tags.length > 0 ? `${listId}-${active}` : undefined"
      :placeholder="title"
      @keydown.down.prevent="step(1)"
      @keydown.up.prevent="step(-1)"
      @keydown.enter.prevent="$event.isComposing || pick(tags[active])"
      @keydown.esc="typed = ''"
      @blur="tags = []"
    />
    <ul v-show="tags.length > 0" :id="listId" role="listbox" aria-label="Tags">
      <li
        v-for="(tag, index) in tags"
        :id="`${listId}-${index}`"
        :key="tag.tag"
        class="row"
        role="option"
        :aria-selected="index === active"
        @pointermove="active = index"
        @mousedown.prevent="pick(tag)"
      >
        <span class="grow clipped">{{ tag.tag }}</span>
        <span class="quiet numeric">{{ tag.pictures?.toLocaleString('en') }}</span>
      </li>
    </ul>
    <p v-if="message" class="quiet small" role="status">{{ message }}</p>
  </div>
</template>

<style scoped>
.finder {
  position: relative;
  display: grid;
  gap: var(--space-1);
}
ul {
  position: absolute;
  inset: calc(100% + var(--space-1)) 0 auto;
  z-index: 2;
  padding: var(--space-1);
  border-radius: var(--radius);
  background: var(--raised);
  box-shadow: var(--shadow);
}
li {
  padding: var(--space-1) var(--space-2);
  border-radius: var(--radius);
  cursor: pointer;
}
li[aria-selected='true'] {
  background: var(--accent-soft);
}
</style>
