<script setup lang="ts">
import { Fingerprint, Paintbrush, ScanFace, Tags } from '@lucide/vue';
import { exportGoals, goalIds, goalOf } from '../../../shared/export-goals.ts';
import SettingsGroup from '../../components/SettingsGroup.vue';
import { useExport } from './store.ts';

const store = useExport();
const icons = { classifier: Tags, recogniser: Fingerprint, lora: Paintbrush, detector: ScanFace };
</script>

<template>
  <SettingsGroup title="What will you train?">
    <div class="goals">
      <button
        v-for="id in goalIds"
        :key="id"
        type="button"
        class="row"
        :aria-pressed="id === goalOf(store.applied)"
        @click="store.chooseGoal(id)"
      >
        <component :is="icons[id]" aria-hidden="true" />
        <span class="grow">
          <strong>{{ exportGoals[id].title }}</strong>
          <span class="quiet small">{{ exportGoals[id].description }}</span>
        </span>
      </button>
    </div>
  </SettingsGroup>
</template>

<style scoped>
.goals {
  display: grid;
  gap: var(--space-1);
}
button {
  gap: var(--space-3);
  padding: var(--space-1) var(--space-2);
  border: 1px solid transparent;
  border-radius: var(--radius);
  text-align: left;
}
button:hover {
  background: var(--sunken);
}
button[aria-pressed='true'] {
  border-color: var(--accent-text);
  background: var(--raised);
}
[aria-pressed='true'] svg {
  color: var(--accent-text);
}
strong {
  display: block;
  font-weight: 500;
}
</style>
