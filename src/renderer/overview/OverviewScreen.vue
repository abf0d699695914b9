<script setup lang="ts">
import { ImagePlus } from '@lucide/vue';
import { useWindowSize } from '@vueuse/core';
import { computed, ref } from 'vue';
import { clamp } from '../../shared/geometry.ts';
import { counted } from '../../shared/text.ts';
import { call } from '../api/client.ts';
import AppButton from '../components/AppButton.vue';
import EmptyProject from '../components/EmptyProject.vue';
import ScreenLayout from '../components/ScreenLayout.vue';
import TargetField from '../components/TargetField.vue';
import UpgradeOffer from '../components/UpgradeOffer.vue';
import VideoProgress from '../components/VideoProgress.vue';
import { useLiveJob } from '../composables/live-job.ts';
import { useAdding } from '../stores/adding.ts';
import { useJobs } from '../stores/jobs.ts';
import { useProject } from '../stores/project.ts';
import LabelCard from './LabelCard.vue';
import NextStepCard from './NextStepCard.vue';
import SeparationCard from './SeparationCard.vue';

const [project, jobs, adding] = [useProject(), useJobs(), useAdding()];
const overview = useLiveJob(() => call('project.overview'));
// What was worked out from the first few faces would mislead while the rest arrive.
const settled = computed(() => (jobs.areFacesArriving ? undefined : overview.result));
const standings = computed(() => new Map(settled.value?.labels.map((label) => [label.id, label])));
const reading = computed(() => jobs.activeOfKind('import'));
const isEmpty = computed(
  () => !project.summary?.counts.pictures && project.labels.length === 0 && !jobs.areFacesArriving,
);

const kindTitles = { anime: 'Anime faces', human: 'Human faces', whole: 'Whole pictures' };
const subtitle = computed(() =>
  [
    kindTitles[project.kind],
    counted(project.labels.length, 'label'),
    counted(project.summary?.counts.pictures ?? 0, 'picture'),
  ].join(' · '),
);

// A few labels get large cards, so that faces fill the window.
const { width, height } = useWindowSize();
const cardWidth = computed(() => {
  const share = Math.sqrt((width.value * (height.value - 220)) / project.labels.length);
  return clamp(0.7 * share, 132, width.value / 6.2);
});

const cardsAtOnce = 120;
const mostCards = ref(cardsAtOnce);

function confusedWith(id: number): string | null {
  const pair: number[] = settled.value?.separation?.confused ?? [];
  return pair.includes(id) ? project.labelName(pair.find((other) => other !== id)!) : null;
}
</script>

<template>
  <ScreenLayout title="Overview" :subtitle="subtitle" :page="!isEmpty">
    <template #tools>
      <AppButton
        :icon="ImagePlus"
        title="One picture for each character, named after them"
        @click="adding.choose('files', { reference: true })"
        >Add references</AppButton
      >
      <TargetField />
    </template>
    <EmptyProject v-if="isEmpty" />
    <div v-else class="stack">
      <div class="top">
        <NextStepCard class="grow" />
        <SeparationCard v-if="settled?.separation" :separation="settled.separation" />
      </div>
      <VideoProgress v-if="reading" :job="reading" />
      <UpgradeOffer can-decline />
      <div class="cards" :style="{ '--card': `${cardWidth}px` }" role="group" aria-label="Labels">
        <LabelCard
          v-for="label in project.labels.slice(0, mostCards)"
          :key="label.id"
          :label="label"
          :standing="standings.get(label.id)"
          :confused-with="confusedWith(label.id)"
        />
      </div>
      <AppButton v-if="project.labels.length > mostCards" @click="mostCards += cardsAtOnce"
        >Show more labels</AppButton
      >
    </div>
  </ScreenLayout>
</template>

<style scoped>
.top {
  display: flex;
  gap: var(--space-3);
}
.cards {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(var(--card), 1fr));
  gap: var(--space-3);
}
</style>
