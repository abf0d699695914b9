<script setup lang="ts">
import { useTemplateRef } from 'vue';
import { useKeys } from '../../keys/keys.ts';
import { narrowings, type Narrowing } from './narrowings.ts';
import type { Order } from './steady-ids.ts';

defineProps<{ isOneLabel: boolean }>();
const text = defineModel<string>('text', { required: true });
const narrowing = defineModel<Narrowing>('narrowing', { required: true });
const sort = defineModel<Order>('sort', { required: true });
const search = useTemplateRef('search');

const sorts: Record<Exclude<Order, 'likeness'>, string> = {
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
    <option v-if="isOneLabel" value="likeness">Strangers last</option>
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
