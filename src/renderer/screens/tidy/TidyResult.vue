<script setup lang="ts">
import { BrushCleaning, CircleCheck } from '@lucide/vue';
import { useWindowSize } from '@vueuse/core';
import { computed } from 'vue';
import { counted } from '../../../shared/text.ts';
import type { TidyChanges, TidyReason } from '../../../shared/tidy.ts';
import AppButton from '../../components/AppButton.vue';
import AwaitedJob from '../../components/AwaitedJob.vue';
import EmptyState from '../../components/EmptyState.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import { useFaceEdits } from '../../stores/face-edits.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useProject } from '../../stores/project.ts';
import ReasonRow from './ReasonRow.vue';

const { changes } = defineProps<{ changes: TidyChanges[] }>();
defineEmits<{ showAll: [TidyReason] }>();
const [project, jobs, edits] = [useProject(), useJobs(), useFaceEdits()];
const job = computed(() => jobs.activeOfKind('tidy'));
const untidied = computed(() => project.summary?.tidy.untidied ?? 0);
const total = computed(() => changes.reduce((sum, { faces }) => sum + faces.length, 0));
const { height } = useWindowSize();
/** The reasons share the height of the window. */
const lines = computed(() => Math.max(1, Math.round(((height.value - 90) / changes.length - 42) / 106)));
const hasResult = computed(() => total.value > 0 && !job.value);
</script>

<template>
  <ScreenLayout
    title="Tidy"
    :subtitle="hasResult ? `${counted(total, 'change')} · Click a face to take one back.` : ''"
    :page="hasResult"
  >
    <template v-if="hasResult" #tools>
      <AppButton :look="untidied ? 'primary' : 'quiet'" :icon="BrushCleaning" @click="edits.tidy">
        {{ untidied ? `Tidy ${counted(untidied, 'new face')}` : 'Tidy again' }}
      </AppButton>
    </template>
    <AwaitedJob v-if="job" :work="{ job }" />
    <div v-else-if="hasResult" class="stack">
      <ReasonRow
        v-for="each in changes"
        :key="each.reason"
        :changes="each"
        :lines="lines"
        @show-all="$emit('showAll', each.reason)"
      />
    </div>
    <EmptyState
      v-else-if="untidied"
      :icon="BrushCleaning"
      title="Let Faceset do the plain cases"
      text="Tidy takes out strangers, copies and poor pictures, and moves faces that plainly belong to another label. It never changes what you decided, and you can take back any change."
    >
      <AppButton look="primary" @click="edits.tidy">Tidy {{ counted(untidied, 'face') }}</AppButton>
    </EmptyState>
    <EmptyState
      v-else
      :icon="CircleCheck"
      title="Nothing to tidy"
      :text="
        project.summary?.counts.faces
          ? 'The lists on the left let you look for yourself.'
          : 'Collect some pictures first.'
      "
    />
  </ScreenLayout>
</template>
