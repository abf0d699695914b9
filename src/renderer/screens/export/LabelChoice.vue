<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import FormField from '../../components/FormField.vue';
import IconButton from '../../components/IconButton.vue';
import { useProject } from '../../stores/project.ts';
import { useExport } from './store.ts';

const [store, project] = [useExport(), useProject()];
const others = computed(() => project.labels.filter(({ name }) => !store.settings.labels.includes(name)));

function add({ target }: Event): void {
  if (!(target instanceof HTMLSelectElement)) return;
  store.settings.labels.push(target.value);
  target.value = '';
}
</script>

<template>
  <FormField label="Labels">
    <select @change="add">
      <option value="" hidden>{{ store.settings.labels.length > 0 ? 'Add another' : 'All of them' }}</option>
      <option v-for="{ name } in others" :key="name" :value="name">{{ name }}</option>
    </select>
  </FormField>
  <p v-for="(name, at) in store.settings.labels" :key="name" class="row">
    <span class="grow clipped">{{ name }}</span>
    <IconButton :icon="X" :title="`Take ${name} off the list`" @click="store.settings.labels.splice(at, 1)" />
  </p>
</template>
