<script setup lang="ts">
import { clamp } from '../../../shared/geometry.ts';

// A whole number within limits, beside its name. The setting never holds anything else, whatever is typed.
const { limits } = defineProps<{ label: string; limits: readonly [number, number] }>();
const number = defineModel<number>({ required: true });

function settle(event: Event): void {
  const input = event.target as HTMLInputElement;
  const value = input.value === '' ? number.value : clamp(Math.round(input.valueAsNumber), ...limits);
  number.value = input.valueAsNumber = value;
}
</script>

<template>
  <label class="row">
    <span class="grow">{{ label }}</span>
    <input type="number" class="numeric" :value="number" :min="limits[0]" :max="limits[1]" @change="settle" />
  </label>
</template>

<style scoped>
input {
  width: 88px;
}
</style>
