<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { computed, useId } from 'vue';
import IconButton from '../../components/IconButton.vue';
import { useProject } from '../../stores/project.ts';
import type { ListedModel } from './model-list.ts';

// The slot shows under the chosen model.
const { models, inUse } = defineProps<{ label: string; models: ListedModel[]; inUse: string }>();
const emit = defineEmits<{ remove: [ListedModel] }>();
const chosen = defineModel<string | null>({ required: true });
const project = useProject();
const name = useId();

const suits = ({ kinds }: ListedModel) => kinds.includes(project.kind);
const suitedFirst = computed(() => [...models].sort((a, b) => Number(suits(b)) - Number(suits(a))));
const isMissing = computed(() => models.length > 0 && !models.some(({ id }) => id === inUse));
</script>

<template>
  <div class="list" role="radiogroup" :aria-label="label">
    <p v-if="isMissing" class="danger" role="alert">
      This project uses “{{ inUse }}”, which is not on this computer. Add it, or choose another.
    </p>
    <div
      v-for="model in suitedFirst"
      :key="model.id"
      class="card model"
      :class="{ chosen: model.id === chosen }"
    >
      <div class="row top">
        <label class="grow">
          <input v-model="chosen" type="radio" :name="name" :value="model.id" />
          <span class="row">
            <strong class="clipped">{{ model.title }}</strong>
            <span v-if="model.id === inUse" class="tag in-use">In use</span>
            <span v-if="!suits(model)" class="tag">For {{ model.kinds.join(' and ') }} projects</span>
          </span>
          <span>{{ model.description }}</span>
          <span class="quiet small clipped" :title="model.source"
            >Licence: {{ model.licence }} · {{ model.source }}</span
          >
        </label>
        <IconButton
          v-if="!model.builtIn && model.id !== inUse"
          :icon="Trash2"
          :title="`Remove ${model.title}`"
          @click="emit('remove', model)"
        />
      </div>
      <slot v-if="model.id === chosen" :model="model" />
    </div>
  </div>
</template>

<style scoped>
.list {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: var(--space-2);
}
.model {
  padding: var(--space-3);
}
.model:hover {
  border-color: var(--line-strong);
}
.model.chosen {
  border-color: var(--accent-text);
}
.top {
  align-items: start;
}
label {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  gap: 2px var(--space-3);
  cursor: pointer;
}
input {
  grid-row: span 3;
  align-self: start;
  margin: 3px 0 0;
}
.tag {
  flex: none;
  padding: 0 var(--space-2);
  border-radius: var(--radius-large);
  background: var(--sunken);
  color: var(--text-quiet);
  font-size: var(--text-small);
}
.in-use {
  background: var(--accent-soft);
  color: var(--accent-text);
}
</style>
