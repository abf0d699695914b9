<script setup lang="ts">
import AppDialog from '../components/AppDialog.vue';
import { activeScopes, keyLabel } from '../keys/keys.ts';

defineEmits<{ close: [] }>();
const scopes = activeScopes().map(({ title, bindings }) => ({
  title,
  bindings: bindings.filter((binding) => binding.title),
}));
</script>

<template>
  <AppDialog title="Keys" :width="760" @close="$emit('close')">
    <div class="columns" tabindex="0" role="group" aria-label="List of keys">
      <section v-for="scope in scopes" :key="scope.title">
        <h3 class="quiet">{{ scope.title }}</h3>
        <ul>
          <li v-for="{ title, keys, shownAs } in scope.bindings" :key="title" class="row">
            <span class="grow">{{ title }}</span>
            <kbd v-for="key in shownAs ? [shownAs] : keys.map(keyLabel)" :key="key">{{ key }}</kbd>
          </li>
        </ul>
      </section>
    </div>
  </AppDialog>
</template>

<style scoped>
.columns {
  columns: 2;
  column-gap: var(--space-6);
}
section {
  padding-bottom: var(--space-4);
  break-inside: avoid;
}
li {
  padding: 3px 0;
}
</style>
