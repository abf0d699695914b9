<script setup lang="ts">
import { computed } from 'vue';
import { useNavigation } from '../stores/navigation.ts';
import { placeOf } from './places.ts';

const navigation = useNavigation();
const place = computed(() => placeOf(navigation.screenId));
</script>

<template>
  <nav v-if="place.screens.length > 1" :aria-label="place.title">
    <button
      v-for="{ id, title } in place.screens"
      :key="id"
      type="button"
      :aria-current="id === navigation.screenId ? 'page' : undefined"
      @click="navigation.go(id)"
    >
      {{ title }}
    </button>
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  align-self: stretch;
  gap: var(--space-5);
  padding: 0 var(--space-3);
}
button {
  outline-offset: -2px;
  color: var(--text-quiet);
  font-weight: 500;
  white-space: nowrap;
}
button:hover,
button[aria-current] {
  color: var(--text);
}
button[aria-current] {
  box-shadow: inset 0 -2px var(--accent-text);
}
</style>
