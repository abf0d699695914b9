<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import type { Job } from '../../shared/jobs.ts';
import { roughDuration } from '../../shared/text.ts';
import { useJobs } from '../stores/jobs.ts';
import IconButton from './IconButton.vue';
import ProgressBar from './ProgressBar.vue';

const { job } = defineProps<{ job: Job }>();
const jobs = useJobs();

const amount = computed(() => {
  if (job.state === 'waiting') return 'waiting';
  const done = Math.floor(job.done).toLocaleString('en');
  if (job.total === 0) return job.done > 0 ? done : '';
  const left = job.secondsLeft === null ? '' : ` · ${roughDuration(job.secondsLeft)} left`;
  return `${done} of ${job.total.toLocaleString('en')}${left}`;
});
</script>

<template>
  <div class="row">
    <div class="grow lines small">
      <div class="row">
        <span class="grow clipped" :title="job.title">{{ job.detail ?? job.title }}</span>
        <span class="quiet numeric">{{ amount }}</span>
      </div>
      <ProgressBar :label="job.title" :fraction="job.total > 0 ? job.done / job.total : null" />
    </div>
    <IconButton :icon="X" :title="`Cancel: ${job.title}`" @click="jobs.cancel(job)" />
  </div>
</template>

<style scoped>
.lines {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 2px;
}
</style>
