<script setup lang="ts">
import { useTemplateRef } from 'vue';
import type { FaceSort } from '../../../shared/project.ts';
import { useKeys } from '../../keys/keys.ts';
import { narrowings, type Narrowing } from './narrowings.ts';

const text = defineModel<string>('text', { required: true });
const narrowing = defineModel<Narrowing>('narrowing', { required: true });
const sort = defineModel<FaceSort>('sort', { required: true });
const search = useTemplateRef('search');

const sorts: Record<FaceSort, string> = {
  added: 'Oldest first',
  newest: 'Newest first',
  label: 'By label',
  name: 'By file',
  largest: 'Largest first',
  smallest: 'Smallest first',
  doubtful: 'Least sure first',
};

useKeys({
  title: 'Filter',
  bindings: [{ keys: ['/'], title: 'Filter by file name', run: () => search.value?.focus() }],
});
</script>

<template>
  <input
    ref="search"
    v-model="text"
    type="search"
    aria-label="Filter by file name"
    placeholder="File name"
    @keydown.enter="search?.blur()"
  />
  <select v-model="narrowing" aria-label="Filter">
    <option v-for="({ title }, value) in narrowings" :key="value" :value="value">{{ title }}</option>
  </select>
  <select v-model="sort" aria-label="Sort">
    <option v-for="(title, value) in sorts" :key="value" :value="value">{{ title }}</option>
  </select>
</template>

<style scoped>
input,
select {
  border-color: var(--line);
  background: var(--panel);
}
input {
  flex: 0 1 140px;
}
</style>
