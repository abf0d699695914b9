<script setup lang="ts">
import type { Component } from 'vue';

const { pressed = undefined } = defineProps<{ icon: Component; title: string; pressed?: boolean }>();
</script>

<template>
  <button type="button" class="icon-button" :title="title" :aria-label="title" :aria-pressed="pressed">
    <component :is="icon" aria-hidden="true" />
  </button>
</template>

<style scoped>
.icon-button {
  display: inline-grid;
  flex: none;
  width: var(--control-height);
  height: var(--control-height);
  place-items: center;
  border-radius: var(--radius);
  color: var(--text-quiet);
}
.icon-button:hover:enabled {
  background: var(--hover);
  color: var(--text);
}
.icon-button[aria-pressed='true'] {
  background: var(--accent-soft);
  color: var(--accent-text);
}
.icon-button:disabled {
  opacity: 0.35;
}
</style>
