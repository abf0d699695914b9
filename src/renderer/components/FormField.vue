<script setup lang="ts">
// Wraps one native input, select or textarea. `value` shows a slider's current setting.
defineProps<{ label: string; hint?: string; value?: string | number }>();
</script>

<template>
  <div class="field">
    <label>
      <span class="row">
        <span class="grow name">{{ label }}</span>
        <span v-if="value !== undefined" class="quiet numeric" aria-hidden="true">{{ value }}</span>
      </span>
      <slot />
    </label>
    <p v-if="hint" class="quiet small">{{ hint }}</p>
  </div>
</template>

<style scoped>
.field,
label {
  display: flex;
  flex-direction: column;
  gap: var(--space-1);
  min-width: 0;
}
.name {
  font-weight: 500;
}
</style>
