<script setup lang="ts">
import { CirclePause } from '@lucide/vue';
import type { Job } from '../../shared/jobs.ts';
import AppButton from './AppButton.vue';
import EmptyState from './EmptyState.vue';
import JobProgress from './JobProgress.vue';

// Fills a view until the job behind it has an answer.
defineProps<{ job: Job | undefined; stopped?: boolean }>();
defineEmits<{ retry: [] }>();
</script>

<template>
  <EmptyState
    v-if="stopped"
    :icon="CirclePause"
    title="Stopped"
    text="The work stopped before it had an answer."
  >
    <AppButton look="primary" @click="$emit('retry')">Carry on</AppButton>
  </EmptyState>
  <JobProgress v-else-if="job" :job="job" class="progress" />
</template>

<style scoped>
.progress {
  width: min(360px, 80%);
  margin: auto;
}
</style>
