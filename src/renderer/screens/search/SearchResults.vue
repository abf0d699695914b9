<script setup lang="ts">
import { Globe, Play } from '@lucide/vue';
import { computed } from 'vue';
import AppButton from '../../components/AppButton.vue';
import EmptyState from '../../components/EmptyState.vue';
import JobProgress from '../../components/JobProgress.vue';
import { useCollecting } from './collecting.ts';
import { onGoogle } from './google.ts';
import NameResult from './NameResult.vue';

const collecting = useCollecting();
const pausedNames = computed(() =>
  [...new Set(collecting.paused.map(({ label }) => label ?? 'a list of URLs'))].join(', '),
);
const current = computed(() => (collecting.job ? collecting.reports.findIndex(({ ending }) => !ending) : -1));
</script>

<template>
  <div class="stack results">
    <div v-if="onGoogle !== null" class="card row" role="status">
      <p class="grow">
        Reading Google Images for <b>{{ onGoogle }}</b>. If Google asks you something, answer it in its
        window.
      </p>
      <AppButton @click="onGoogle = null">Skip the rest</AppButton>
    </div>
    <JobProgress v-else-if="collecting.job" class="card" :job="collecting.job" />
    <section v-else-if="collecting.paused.length > 0" class="card row" aria-label="Unfinished search">
      <div class="grow">
        <h2>A search was left unfinished</h2>
        <p class="quiet clipped">Still to do: {{ pausedNames }}</p>
      </div>
      <AppButton @click="collecting.discard">Discard</AppButton>
      <AppButton look="primary" :icon="Play" @click="collecting.resume">Resume</AppButton>
    </section>

    <div v-if="collecting.summary.length > 0" class="card" role="status">
      <p v-for="line in collecting.summary" :key="line">{{ line }}</p>
    </div>
    <ul v-if="collecting.reports.length > 0" class="stack" aria-label="Results" tabindex="0">
      <NameResult
        v-for="(report, index) in collecting.reports"
        :key="index"
        :report="report"
        :is-current="index === current"
      />
    </ul>
    <EmptyState
      v-else-if="!collecting.job && collecting.summary.length === 0"
      :icon="Globe"
      title="From names to labelled faces"
      text="List who you want and choose where to look. The main face in each picture gets the name as a suggestion, and every picture keeps its address, licence and author."
    />
  </div>
</template>

<style scoped>
.results {
  flex: 1;
  min-height: 0;
}
.results > .card {
  margin: 0 var(--space-4);
}
ul {
  gap: var(--space-2);
  overflow-y: auto;
  padding: 0 var(--space-4) var(--space-5);
  outline-offset: -2px;
}
</style>
