<script setup lang="ts">
import { computed } from 'vue';
import FormField from '../../components/FormField.vue';

// Empty means "the usual value", which shows as the placeholder.
const { step = 'any' } = defineProps<{
  label: string;
  hint?: string;
  usual?: number | string;
  min: number;
  max: number;
  step?: number | 'any';
}>();
const value = defineModel<number>();
const typed = computed<number | ''>({
  get: () => value.value ?? '',
  set: (number) => (value.value = number === '' ? undefined : number),
});
</script>

<template>
  <FormField :label="label" :hint="hint">
    <input
      v-model="typed"
      type="number"
      :min="min"
      :max="max"
      :step="step"
      :placeholder="String(usual ?? '')"
    />
  </FormField>
</template>
