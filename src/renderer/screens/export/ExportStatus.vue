<script setup lang="ts">
import { CircleCheck, Code, Copy, Folder, FolderSearch, X } from '@lucide/vue';
import { computed } from 'vue';
import { amountOf } from '../../../shared/export.ts';
import { call } from '../../api/client.ts';
import { desktop } from '../../api/desktop.ts';
import AppButton from '../../components/AppButton.vue';
import IconButton from '../../components/IconButton.vue';
import JobProgress from '../../components/JobProgress.vue';
import { useLiveQuery } from '../../composables/live-query.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useNotices } from '../../stores/notices.ts';
import { useExport } from './store.ts';

// Where the export will go; then its progress; then where it went.
const [store, jobs, notices] = [useExport(), useJobs(), useNotices()];
const job = computed(() => jobs.activeOfKind('export'));
const destination = useLiveQuery(
  () => [store.settings.format, store.parent, store.result?.folder].join(),
  () => call('export.destination', { format: store.settings.format, parent: store.parent }),
  { followJobs: false },
);

async function copy(text: string, what: string): Promise<void> {
  await navigator.clipboard.writeText(text);
  notices.show(`Copied ${what}`);
}
</script>

<template>
  <div class="card row status" :class="{ done: store.result && !job }">
    <JobProgress v-if="job" :job="job" class="grow" />
    <template v-else-if="store.result">
      <CircleCheck class="mark" aria-hidden="true" />
      <div class="grow" role="status">
        <h2>Exported {{ amountOf(store.result) }}</h2>
        <p class="quiet small path">{{ store.result.folder }}</p>
      </div>
      <AppButton v-if="desktop" :icon="FolderSearch" @click="desktop.reveal(store.result.folder)"
        >Open the folder</AppButton
      >
      <AppButton v-else :icon="Copy" @click="copy(store.result.folder, 'the path')">Copy the path</AppButton>
      <AppButton
        :icon="Code"
        :title="store.result.usage"
        @click="copy(store.result.usage, 'the lines that use it')"
        >{{ store.applied.trainer ? 'Copy the training command' : 'Copy the loading code' }}</AppButton
      >
      <IconButton :icon="X" title="Dismiss" @click="store.result = undefined" />
    </template>
    <template v-else>
      <Folder class="mark quiet" aria-hidden="true" />
      <div class="grow">
        <h2>Goes to a new folder</h2>
        <p class="quiet small path">{{ destination }}</p>
      </div>
      <AppButton v-if="desktop" @click="store.chooseParent">Change…</AppButton>
    </template>
  </div>
</template>

<style scoped>
.status {
  flex: none;
  gap: var(--space-3);
  min-height: 56px;
  padding-block: var(--space-2);
}
svg.mark {
  width: 22px;
  height: 22px;
}
.done {
  border-color: var(--good);
}
.done .mark {
  color: var(--good);
}
.path {
  overflow-wrap: anywhere;
  user-select: all;
}
</style>
