<script setup lang="ts">
import { computed, ref } from 'vue';
import type { ImportResult } from '../../../main/intake/result.ts';
import { counted } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import AppButton from '../../components/AppButton.vue';
import JobProgress from '../../components/JobProgress.vue';
import NoUndoDialog from '../../components/NoUndoDialog.vue';
import { useAdding } from '../../stores/adding.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useNotices } from '../../stores/notices.ts';
import ImportReading from './ImportReading.vue';

const [jobs, navigation, adding, notices] = [useJobs(), useNavigation(), useAdding(), useNotices()];
const running = computed(() => jobs.activeOfKind('import'));
const job = computed(() =>
  [...jobs.jobs.values()].findLast(
    ({ kind, state }) => ['import', 'take-back'].includes(kind) && state === 'finished',
  ),
);
const result = computed(() =>
  job.value?.kind === 'import' ? (job.value.result as ImportResult) : undefined,
);
const given = computed(() => (adding.last?.jobId === job.value?.id ? adding.last : undefined));

/** The import that brought the pictures, which after a correction is an earlier one. */
const numberToTakeBack = computed(() => {
  const { importNumber, added } = result.value ?? {};
  const number = given.value?.number ?? importNumber;
  return number !== importNumber || added ? number : null;
});
const isAsking = ref(false);

async function takeBack(number: number): Promise<void> {
  isAsking.value = false;
  const taken = await jobs.runJob(call('pictures.takeBack', { number }));
  if (!taken) return;
  const kept = taken.kept > 0 ? `, and kept ${taken.kept} that you have worked on` : '';
  notices.show(`Took back ${counted(taken.pictures, 'picture')}${kept}`);
}

const figures = computed(() => {
  if (!result.value) return [];
  const { added, faces, faceless, duplicates, corrected, restored, skipped, truncated, failed } =
    result.value;
  const all = {
    'Pictures added': added,
    Faces: faces,
    'No face found': faceless,
    'Already here': duplicates,
    Corrected: corrected,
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
      <AppButton v-if="numberToTakeBack" look="quiet" @click="isAsking = true">Take back…</AppButton>
      <AppButton @click="navigation.review({ list: 'all' })">Review faces</AppButton>
    </div>
    <dl>
      <div v-for="[title, count] in figures" :key="title">
        <dt class="quiet small">{{ title }}</dt>
        <dd class="numeric">{{ count.toLocaleString('en') }}</dd>
      </div>
    </dl>
    <ImportReading :result="result" :can-read-again="given !== undefined" />
    <NoUndoDialog
      v-if="isAsking && numberToTakeBack"
      title="Take back this import"
      action="Take back"
      @confirm="takeBack(numberToTakeBack)"
      @close="isAsking = false"
    >
      <p>
        Its pictures and their faces leave the project, except those that you have worked on. Undo does not
        bring them back, but your originals are not touched, so you can add them again.
      </p>
    </NoUndoDialog>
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
</style>
