<script setup lang="ts">
import type { Component } from 'vue';

const { look = 'plain', type = 'button' } = defineProps<{
  look?: 'plain' | 'primary' | 'quiet' | 'danger';
  icon?: Component;
  /** The key that does the same, shown on the button. */
  shortcut?: string;
  type?: 'button' | 'submit';
}>();
</script>

<template>
  <button :type="type" class="button" :class="`is-${look}`" :aria-keyshortcuts="shortcut">
    <component :is="icon" v-if="icon" aria-hidden="true" />
    <slot />
    <kbd v-if="shortcut" aria-hidden="true">{{ shortcut }}</kbd>
  </button>
</template>

<style scoped>
.button {
  display: inline-flex;
  flex: none;
  align-items: center;
  justify-content: center;
  gap: 6px;
  height: var(--control-height);
  padding: 0 var(--space-3);
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--raised);
  font-weight: 500;
  white-space: nowrap;
}
.is-quiet {
  padding: 0 var(--space-2);
  border-color: transparent;
  background: none;
}
.is-primary {
  border-color: transparent;
  background: var(--accent);
  color: var(--on-accent);
}
.is-primary kbd {
  border-color: currentColor;
  color: inherit;
}
.is-danger {
  color: var(--danger);
}
.button:hover:enabled {
  background-image: linear-gradient(var(--hover), var(--hover));
}
.button:disabled {
  opacity: 0.45;
}
</style>
