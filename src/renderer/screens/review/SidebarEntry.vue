<script setup lang="ts">
import { useCarrying } from './carrying.ts';

// `accept` makes the entry a place to drop faces.
const { accept } = defineProps<{ title: string; current: boolean; accept?: (ids: number[]) => unknown }>();
defineEmits<{ choose: [] }>();
const carrying = useCarrying();
</script>

<template>
  <li
    class="entry"
    :class="{ current, receptive: carrying.ids && accept }"
    @pointerup="carrying.ids && accept?.(carrying.ids)"
  >
    <button type="button" class="row" :aria-current="current" @click="$emit('choose')">
      <slot name="icon" />
      <span class="grow clipped" :title="title">{{ title }}</span>
      <slot />
    </button>
    <slot name="after" />
  </li>
</template>

<style scoped>
.entry {
  position: relative;
  border-radius: var(--radius);
}
button {
  width: 100%;
  height: var(--control-height);
  padding: 0 var(--space-2);
  border-radius: inherit;
  outline-offset: -2px;
}
.entry:hover {
  background: var(--hover);
}
.entry.current {
  background: var(--accent-soft);
}
.entry.receptive:hover {
  background: var(--accent-soft);
  outline: 2px solid var(--accent);
}
</style>
