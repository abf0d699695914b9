<script setup lang="ts">
import type { Component } from 'vue';

// `text` says what to do next; the slot holds the buttons that do it.
defineProps<{ icon: Component; title: string; text: string }>();
</script>

<template>
  <div class="stack empty">
    <span class="badge"><component :is="icon" aria-hidden="true" /></span>
    <h2>{{ title }}</h2>
    <p class="quiet">{{ text }}</p>
    <div v-if="$slots.default" class="row"><slot /></div>
  </div>
</template>

<style scoped>
.empty {
  flex: 1;
  align-items: center;
  justify-content: center;
  padding: var(--space-6);
  text-align: center;
}
.badge {
  display: grid;
  width: 56px;
  height: 56px;
  place-items: center;
  border-radius: 50%;
  background: var(--accent-soft);
  color: var(--accent-text);
}
.badge svg {
  width: 26px;
  height: 26px;
}
h2 {
  font-size: var(--text-large);
}
p {
  max-width: 420px;
  margin-top: calc(-1 * var(--space-2));
}
</style>
