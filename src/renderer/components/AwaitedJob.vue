<script setup lang="ts">
import { CirclePause } from '@lucide/vue';
import type { LiveJob } from '../composables/live-job.ts';
import AppButton from './AppButton.vue';
import EmptyState from './EmptyState.vue';
import JobProgress from './JobProgress.vue';

// Fills a view until the job behind it has an answer.
defineProps<{ work: Partial<LiveJob<unknown>> }>();
</script>

<template>
  <EmptyState
    v-if="work.stopped"
    :icon="CirclePause"
    title="Stopped"
    :text="work.error ?? 'The work stopped before it had an answer.'"
  >
    <AppButton look="primary" @click="work.retry">Carry on</AppButton>
  </EmptyState>
  <JobProgress v-else-if="work.job" :job="work.job" class="progress" />
</template>

<style scoped>
.progress {
  width: min(360px, 80%);
  margin: auto;
}
</style>
