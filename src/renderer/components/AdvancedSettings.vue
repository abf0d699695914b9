<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';
import { useNavigation } from '../stores/navigation.ts';
import { useRemembered } from '../stores/preferences.ts';

// Settings that most people never need. Each screen remembers whether they are open.
const isOpen = useRemembered<boolean>(`advanced.${useNavigation().screenId}`, false);
</script>

<template>
  <div>
    <button type="button" class="row quiet" :aria-expanded="isOpen" @click="isOpen = !isOpen">
      <ChevronRight aria-hidden="true" />Advanced
    </button>
    <slot v-if="isOpen" />
  </div>
</template>

<style scoped>
button {
  gap: var(--space-1);
  width: 100%;
  padding: var(--space-2);
  outline-offset: -2px;
  font-weight: 500;
}
button:hover {
  color: var(--text);
}
[aria-expanded='true'] svg {
  rotate: 90deg;
}
</style>
