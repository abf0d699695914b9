<script setup lang="ts">
import { call } from '../api/client.ts';
import { useProject } from '../stores/project.ts';

const project = useProject();

async function setTarget({ target: field }: Event): Promise<void> {
  const input = field as HTMLInputElement;
  if (input.reportValidity()) await call('project.setTarget', { target: input.valueAsNumber });
}
</script>

<template>
  <label class="row quiet small" title="Faces wanted for each label">
    Target
    <input
      class="numeric"
      type="number"
      required
      min="1"
      max="1000000"
      :value="project.target"
      @change="setTarget"
      @keydown.enter.prevent="setTarget"
    />
  </label>
</template>

<style scoped>
input {
  width: 62px;
  min-height: 24px;
  padding: 0 var(--space-1);
  border-color: var(--line);
  color: var(--text);
}
</style>
