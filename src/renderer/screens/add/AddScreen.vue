<script setup lang="ts">
import { FileImage, FolderDown, FolderOpen } from '@lucide/vue';
import { useEventListener } from '@vueuse/core';
import { computed, ref } from 'vue';
import { call } from '../../api/client.ts';
import AppButton from '../../components/AppButton.vue';
import EmptyState from '../../components/EmptyState.vue';
import JobProgress from '../../components/JobProgress.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import VideoProgress from '../../components/VideoProgress.vue';
import { useLiveQuery } from '../../composables/live-query.ts';
import { isTextField } from '../../keys/keys.ts';
import { useAdding } from '../../stores/adding.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useNotices } from '../../stores/notices.ts';
import AddSettings from './AddSettings.vue';
import { useAddChoices } from './choices.ts';
import ImportCard from './ImportCard.vue';
import NeedsAttention from './NeedsAttention.vue';

const [adding, choices, notices] = [useAdding(), useAddChoices(), useNotices()];
const hovering = ref(false);

const jobs = useJobs();
const running = computed(() => jobs.activeOfKind('import'));
// It counts every picture, so it is asked when jobs start or end, and not all through them.
const imports = useLiveQuery(
  () => jobs.active.map(({ id }) => id).join(),
  () => call('imports.list'),
  { followJobs: false },
);
const past = computed(
  () => imports.value?.filter(({ state }) => state !== 'unfinished' || !running.value) ?? [],
);

// This screen takes drops and pastes itself, so that they come in with its settings.
async function receive(transfer: DataTransfer | null): Promise<void> {
  hovering.value = false;
  if (choices.lacking) notices.show(choices.lacking);
  else if (transfer) await adding.receive(transfer, choices.options);
}

useEventListener(document, 'paste', (event) => isTextField(event.target) || receive(event.clipboardData));
</script>

<template>
  <ScreenLayout
    title="Add pictures"
    page
    data-own-drop
    @dragover.prevent="hovering = true"
    @dragleave="hovering = false"
    @drop.prevent="receive($event.dataTransfer)"
  >
    <template #side><AddSettings /></template>
    <div class="stack sections">
      <NeedsAttention />
      <div v-if="running" class="card stack">
        <JobProgress :job="running" /><VideoProgress :job="running" />
      </div>
      <ImportCard v-if="past[0]" :key="past[0].number" :entry="past[0]" is-last />
      <div class="target" :class="{ hovering }">
        <EmptyState
          :icon="FolderDown"
          title="Drop or paste anything with faces in it"
          :text="
            choices.lacking ??
            'Pictures, videos, zip and tar archives, or a COCO, YOLO, VOC or OrCam dataset. Your originals are never changed.'
          "
        >
          <AppButton
            look="primary"
            :icon="FolderOpen"
            :disabled="choices.lacking !== null"
            @click="adding.choose('folders', choices.options)"
          >
            Choose folders…
          </AppButton>
          <AppButton
            :icon="FileImage"
            :disabled="choices.lacking !== null"
            @click="adding.choose('files', choices.options)"
          >
            Choose files…
          </AppButton>
        </EmptyState>
      </div>
      <section v-if="past.length > 1" class="stack" aria-label="Earlier imports">
        <h2>Earlier imports</h2>
        <ImportCard v-for="entry in past.slice(1)" :key="entry.number" :entry="entry" />
      </section>
    </div>
  </ScreenLayout>
</template>

<style scoped>
.sections {
  gap: var(--space-4);
  min-height: 100%;
}
.target {
  display: flex;
  flex: 1;
  border: 2px dashed var(--line);
  border-radius: var(--radius-large);
}
.hovering {
  border-color: var(--accent);
  background: var(--hover);
}
</style>
