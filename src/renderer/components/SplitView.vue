<script setup lang="ts">
// A side panel, and beside it whatever fills the rest. Without a `side` there is no panel.
defineProps<{ label: string }>();
defineSlots<{ side?(): unknown; default(): unknown }>();
</script>

<template>
  <div class="split">
    <section v-if="$slots.side" class="side" :aria-label="`${label} panel`"><slot name="side" /></section>
    <slot />
  </div>
</template>

<style scoped>
.split {
  display: flex;
  flex: 1;
  min-width: 0;
  height: 100%;
}
.side {
  position: relative;
  display: flex;
  flex: none;
  flex-direction: column;
  width: var(--side-width);
  overflow-y: auto;
  border-right: 1px solid var(--line);
  background: var(--panel);
}
</style>
