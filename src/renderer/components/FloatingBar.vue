<script setup lang="ts">
// Actions that float over the foot of a grid or map, so that showing them moves nothing.
defineProps<{ label: string }>();
</script>

<template>
  <div class="row floating" role="group" :aria-label="label"><slot /></div>
</template>

<style scoped>
.floating {
  position: absolute;
  bottom: var(--space-4);
  left: 50%;
  z-index: 2;
  flex-wrap: wrap;
  justify-content: center;
  gap: 2px;
  width: max-content;
  max-width: calc(100% - var(--space-4));
  padding: var(--space-1) var(--space-1) var(--space-1) var(--space-3);
  border-radius: var(--radius-large);
  background: var(--raised);
  box-shadow: var(--shadow);
  transform: translateX(-50%);
}
</style>
