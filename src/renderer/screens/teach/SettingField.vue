<script setup lang="ts">
import { clamp } from '../../../shared/geometry.ts';
import { teachLimits } from '../../../shared/learn.ts';
import { useTeaching } from './store.ts';

// One numeric setting, which stays within its limits whatever is typed.
const { name } = defineProps<{ label: string; name: keyof typeof teachLimits }>();
const { settings } = useTeaching();
const isWhole = !['margin', 'learningRate', 'strength'].includes(name);
const [min, max] = teachLimits[name];

function settle(event: Event): void {
  const input = event.target as HTMLInputElement;
  const typed = input.value === '' ? settings[name] : input.valueAsNumber;
  settings[name] = input.valueAsNumber = clamp(isWhole ? Math.round(typed) : typed, min, max);
}
</script>

<template>
  <label class="row">
    <span class="grow">{{ label }}</span>
    <input
      type="number"
      class="numeric"
      :value="settings[name]"
      :min="min"
      :max="max"
      :step="isWhole ? 1 : 'any'"
      @change="settle"
    />
  </label>
</template>

<style scoped>
input {
  width: 96px;
}
</style>
