<script setup lang="ts">
// Each video of an import that has several. It shows nothing for any other job.
import { computed } from 'vue';
import type { Job } from '../../shared/jobs.ts';
import { counted, roughDuration } from '../../shared/text.ts';
import { videoProgressOf, type VideoRow } from '../../shared/video-progress.ts';
import ProgressBar from './ProgressBar.vue';

const { job } = defineProps<{ job: Job }>();
const progress = computed(() => videoProgressOf(job));

const words = { waiting: 'Waiting', reading: 'Reading', read: 'Done', failed: 'Failed' };
const statusOf = ({ state, secondsLeft }: VideoRow): string =>
  secondsLeft === null ? words[state] : `Done in ${roughDuration(secondsLeft)}`;
</script>

<template>
  <section v-if="progress" class="stack small" aria-label="Videos">
    <p class="quiet">
      {{ counted(progress.count, 'video') }}
      <template v-if="progress.secondsLeft !== null"
        >· {{ roughDuration(progress.secondsLeft) }} left in all</template
      >
    </p>
    <ol>
      <li v-for="video in progress.videos" :key="video.number" :class="{ quiet: video.state !== 'reading' }">
        <span class="clipped" :title="video.name">{{ video.name }}</span>
        <ProgressBar :label="video.name" :fraction="video.state === 'failed' ? 0 : video.share" />
        <span class="numeric status">{{ statusOf(video) }}</span>
      </li>
    </ol>
  </section>
</template>

<style scoped>
ol {
  display: grid;
  gap: var(--space-1);
  margin: 0;
  padding: 0;
}
li {
  display: grid;
  grid-template-columns: minmax(0, 2fr) minmax(0, 1fr) 9em;
  gap: var(--space-3);
  align-items: center;
}
.status {
  text-align: right;
}
</style>
