<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed, ref, useId, watch } from 'vue';
import { useProject } from '../stores/project.ts';
import AppDialog from './AppDialog.vue';
import LabelDot from './LabelDot.vue';
import { matchLabels } from './match-labels.ts';

// Type-ahead over the project's labels. Unless `existingOnly`, it also offers the typed name as a new one.
const { existingOnly, except } = defineProps<{ title: string; existingOnly?: boolean; except?: number }>();
const emit = defineEmits<{ pick: [name: string]; close: [] }>();
const project = useProject();
const listId = useId();
const typed = ref('');
const active = ref(0);
const mostShown = 8;

const options = computed(() => {
  const name = typed.value.trim().normalize('NFC');
  const matches = matchLabels(
    project.labels.filter(({ id }) => id !== except),
    name,
  ).slice(0, mostShown);
  const isNew = !existingOnly && name !== '' && !project.labels.some((label) => label.name === name);
  return [...matches, ...(isNew ? [{ id: null, name }] : [])];
});
watch(typed, () => (active.value = 0));

function step(by: number): void {
  active.value = (active.value + by + options.value.length) % Math.max(1, options.value.length);
}

function pick(index: number): void {
  const option = options.value[index];
  if (!option) return;
  emit('pick', option.name);
  emit('close');
}

function onEnter(event: KeyboardEvent): void {
  // In an input method, Enter only settles the typed characters.
  if (event.isComposing) return;
  event.preventDefault();
  pick(active.value);
}
</script>

<template>
  <AppDialog :title="title" :width="380" @close="emit('close')">
    <input
      v-model="typed"
      autofocus
      role="combobox"
      aria-label="Label"
      aria-autocomplete="list"
      :aria-expanded="options.length > 0"
      :aria-controls="listId"
      :aria-activedescendant="options.length > 0 ? `${listId}-${active}` : undefined"
      placeholder="Type a name"
      @keydown.down.prevent="step(1)"
      @keydown.up.prevent="step(-1)"
      @keydown.enter="onEnter"
    />
    <ul v-show="options.length > 0" :id="listId" role="listbox" aria-label="Labels">
      <li
        v-for="(option, index) in options"
        :id="`${listId}-${index}`"
        :key="option.id ?? 'new'"
        class="row"
        role="option"
        :aria-selected="index === active"
        @pointermove="active = index"
        @click="pick(index)"
      >
        <template v-if="option.id === null"
          ><Plus aria-hidden="true" /><span class="clipped">New label “{{ option.name }}”</span></template
        >
        <template v-else>
          <LabelDot :label-id="option.id" />
          <span class="grow clipped">{{ option.name }}</span>
          <span class="quiet numeric">{{ option.confirmed + option.suggested }}</span>
        </template>
      </li>
    </ul>
    <p v-if="options.length === 0" class="quiet">
      {{ existingOnly ? 'No other label matches.' : 'Type a name to make the first label.' }}
    </p>
  </AppDialog>
</template>

<style scoped>
li {
  padding: 6px var(--space-2);
  border-radius: var(--radius);
  cursor: pointer;
}
li[aria-selected='true'] {
  background: var(--accent-soft);
}
</style>
