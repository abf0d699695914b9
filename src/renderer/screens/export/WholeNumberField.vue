<script setup lang="ts">
import { clamp } from '../../../shared/geometry.ts';
import type { Range } from '../../../shared/ranges.ts';

// A whole number within limits, beside its name. The setting never holds anything else, whatever is typed.
const { range } = defineProps<{ label: string; range: Range }>();
const number = defineModel<number>({ required: true });

function settle(event: Event): void {
  const input = event.target as HTMLInputElement;
  const value =
    input.value === '' ? number.value : clamp(Math.round(input.valueAsNumber), range.lowest, range.highest);
  number.value = input.valueAsNumber = value;
}
</script>

<template>
  <label class="row">
    <span class="grow">{{ label }}</span>
    <input
      type="number"
      class="numeric"
      :value="number"
      :min="range.lowest"
      :max="range.highest"
      @change="settle"
    />
  </label>
</template>

<style scoped>
input {
  width: 88px;
}
</style>
