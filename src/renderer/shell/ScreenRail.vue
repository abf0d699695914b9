<script setup lang="ts">
import type { Screen } from '../screens/index.ts';
import { useNavigation } from '../stores/navigation.ts';

defineProps<{ screens: Screen[] }>();
const navigation = useNavigation();
</script>

<template>
  <nav aria-label="Screens">
    <button
      v-for="{ id, title, icon } in screens"
      :key="id"
      type="button"
      :aria-current="id === navigation.screenId ? 'page' : undefined"
      @click="navigation.go(id)"
    >
      <component :is="icon" aria-hidden="true" />{{ title }}
    </button>
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex-direction: column;
  gap: 2px;
  width: 72px;
  overflow: hidden auto;
  padding: 6px;
  border-right: 1px solid var(--line);
  background: var(--panel);
}
button {
  display: grid;
  flex: none;
  justify-items: center;
  gap: 2px;
  padding: 7px 0 5px;
  border-radius: var(--radius);
  color: var(--text-quiet);
  font-size: 11px;
  white-space: nowrap;
}
button svg {
  width: 18px;
  height: 18px;
}
button:hover {
  background: var(--hover);
  color: var(--text);
}
button[aria-current] {
  background: var(--accent-soft);
  color: var(--accent-text);
}
</style>
