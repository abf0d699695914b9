<script setup lang="ts">
import { CircleAlert, Eye, TriangleAlert } from '@lucide/vue';
import type { ExportSummary } from '../../../shared/export.ts';

defineProps<{ summary: ExportSummary }>();
</script>

<template>
  <ul
    v-if="summary.refusal || summary.warnings.length + summary.advice.length > 0"
    aria-label="Before you export"
    aria-live="polite"
    tabindex="0"
  >
    <li v-if="summary.refusal" class="refusal"><CircleAlert aria-hidden="true" />{{ summary.refusal }}</li>
    <li v-for="warning in summary.warnings" :key="warning">
      <TriangleAlert aria-hidden="true" />{{ warning }}
    </li>
    <li v-for="advice in summary.advice" :key="advice" class="advice">
      <Eye aria-hidden="true" />{{ advice }}
    </li>
  </ul>
</template>

<style scoped>
ul {
  display: grid;
  flex: none;
  gap: var(--space-1);
  max-height: 120px;
  overflow-y: auto;
}
li {
  display: flex;
  gap: var(--space-2);
  overflow-wrap: anywhere;
}
svg {
  margin-top: 1px;
  color: var(--warning);
}
.advice svg {
  color: var(--text-quiet);
}
.refusal,
.refusal svg {
  color: var(--danger);
}
</style>
