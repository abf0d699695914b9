<script setup lang="ts">
import { computedAsync } from '@vueuse/core';
import { computed } from 'vue';
import type { LabelCount } from '../../shared/project.ts';
import { reasonInfo, tidyReasons, type LabelOverview } from '../../shared/tidy.ts';
import { call } from '../api/client.ts';
import FaceThumbnail from '../components/FaceThumbnail.vue';
import { useNavigation } from '../stores/navigation.ts';
import { useProject } from '../stores/project.ts';
import { isThin } from './steps.ts';

// `standing` comes later than the label, and not at all while faces are arriving.
const { label, standing } = defineProps<{
  label: LabelCount;
  standing?: LabelOverview;
  confusedWith?: string | null;
}>();
const [project, navigation] = [useProject(), useNavigation()];
const clean = computed(() => standing?.clean ?? label.confirmed + label.suggested);
const hasFaces = computed(() => clean.value > 0);
const bestId = computed(() => standing?.bestFaceId);

const face = computedAsync(async () => {
  if (!hasFaces.value) return undefined;
  const ids = bestId.value
    ? [bestId.value]
    : await call('faces.ids', { filter: { labelId: label.id }, limit: 1 });
  return (await call('faces.get', { ids }))[0];
});

const trouble = computed(() => {
  const all = [
    standing?.untidied && `${standing.untidied} unchecked`,
    standing?.unsure && `${standing.unsure} unsure`,
    clean.value < project.target && `needs ${project.target - clean.value}`,
  ];
  return all.filter(Boolean).join(', ');
});
const mood = computed(() => {
  if (isThin(clean.value, project.target)) return 'thin';
  return trouble.value || !standing ? undefined : 'ready';
});
const removed = computed(() =>
  tidyReasons.flatMap((reason) =>
    standing?.removed[reason] ? `${reasonInfo[reason].title}: ${standing.removed[reason]}` : [],
  ),
);
</script>

<template>
  <button
    type="button"
    class="card"
    :class="mood"
    :title="[label.name, ...(removed.length > 0 ? ['Tidy took out', ...removed] : [])].join('\n')"
    @click="navigation.review({ list: 'label', labelId: label.id })"
  >
    <FaceThumbnail :face="face" class="face" />
    <span class="words">
      <strong class="clipped">{{ label.name }}</strong>
      <span class="numeric small count">{{ clean.toLocaleString('en') }} / {{ project.target }}</span>
      <span class="meter"
        ><span :style="{ width: `${Math.min(100, (100 * clean) / project.target)}%` }"
      /></span>
      <span v-if="confusedWith && !trouble" class="clipped small state confused"
        >looks like {{ confusedWith }}</span
      >
      <span v-else class="clipped small state">{{ trouble || (standing ? 'ready' : '…') }}</span>
    </span>
  </button>
</template>

<style scoped>
.card {
  --mood: var(--text-quiet);
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  overflow: hidden;
  padding: 0;
}
.card:hover {
  border-color: var(--accent);
}
.thin,
.confused {
  --mood: var(--warning);
}
.ready {
  --mood: var(--good);
}
.card .face {
  border-radius: 0;
}
.face :deep(img) {
  object-fit: cover;
}
.meter {
  display: flex;
  height: 3px;
  margin: 3px 0;
  overflow: hidden;
  border-radius: 2px;
  background: var(--line);
}
.meter span {
  background: var(--mood);
}
.words {
  position: relative;
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  padding: 6px var(--space-2);
}
.count {
  position: absolute;
  inset: auto 0 100% auto;
  padding: 1px 6px;
  border-radius: var(--radius) 0 0;
  background: var(--panel);
}
.state {
  color: var(--mood);
}
</style>
