<script setup lang="ts">
defineProps<{ title: string }>();
</script>

<template>
  <div class="stack group" role="group" :aria-label="title">
    <h2 class="quiet small">{{ title }}</h2>
    <slot />
  </div>
</template>

<style scoped>
.group {
  padding: var(--space-4) var(--space-3);
  border-bottom: 1px solid var(--line);
}
.group:last-child {
  border-bottom: 0;
}
h2 {
  letter-spacing: 0.04em;
  text-transform: uppercase;
}
</style>
