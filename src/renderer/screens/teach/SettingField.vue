<script setup lang="ts">
import { teachLimits } from '../../../shared/learn.ts';
import NumberField from '../../components/NumberField.vue';
import { useTeaching } from './store.ts';

const { name } = defineProps<{ label: string; name: keyof typeof teachLimits }>();
const { settings } = useTeaching();
const [lowest, highest] = teachLimits[name];
const fractional = ['margin', 'learningRate', 'strength'].includes(name);
</script>

<template>
  <NumberField
    v-model="settings[name]"
    :label="label"
    :range="{ lowest, highest }"
    :fractional="fractional"
  />
</template>
