<script setup lang="ts">
import { computed } from 'vue';
import type { ImportResult } from '../../../main/intake/result.ts';
import AppButton from '../../components/AppButton.vue';
import JobProgress from '../../components/JobProgress.vue';
import { useJobs } from '../../stores/jobs.ts';
import { useNavigation } from '../../stores/navigation.ts';

const [jobs, navigation] = [useJobs(), useNavigation()];
const running = computed(() => jobs.activeOfKind('import'));
const result = computed(() => {
  const last = [...jobs.jobs.values()].findLast(
    ({ kind, state }) => kind === 'import' && state === 'finished',
  );
  return last?.result as ImportResult | undefined;
});

const figures = computed(() => {
  if (!result.value) return [];
  const { added, faces, faceless, duplicates, restored, skipped, truncated, failed } = result.value;
  const all = {
    'Pictures added': added,
    Faces: faces,
    'No face found': faceless,
    'Already here': duplicates,
    Restored: restored,
    'Cut short': truncated.length,
    'Side files passed over': skipped,
    Failed: failed.length,
  };
  return Object.entries(all).filter(([, count], index) => count > 0 || index === 0);
});
</script>

<template>
  <div v-if="running" class="card"><JobProgress :job="running" /></div>
  <section v-else-if="result" class="card stack" aria-label="Last import">
    <div class="row">
      <h2 class="grow">Last import</h2>
      <AppButton v-if="result.failed.length > 0" @click="navigation.review({ list: 'failed' })"
        >See what failed</AppButton
      >
      <AppButton @click="navigation.review({ list: 'all' })">Review faces</AppButton>
    </div>
    <dl>
      <div v-for="[title, count] in figures" :key="title">
        <dt class="quiet small">{{ title }}</dt>
        <dd class="numeric">{{ count.toLocaleString('en') }}</dd>
      </div>
    </dl>
    <ul v-if="result.notes.length > 0" class="quiet">
      <li v-for="note in result.notes" :key="note">{{ note }}</li>
    </ul>
  </section>
</template>

<style scoped>
dl {
  display: flex;
  flex-wrap: wrap;
  gap: var(--space-2) var(--space-5);
}
dd {
  font-size: var(--text-title);
  font-weight: 600;
}
li {
  overflow-wrap: anywhere;
}
</style>
