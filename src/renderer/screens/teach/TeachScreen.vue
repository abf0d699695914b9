<script setup lang="ts">
import { GraduationCap, Play } from '@lucide/vue';
import { call } from '../../api/client.ts';
import AdvancedSettings from '../../components/AdvancedSettings.vue';
import AppButton from '../../components/AppButton.vue';
import EmptyState from '../../components/EmptyState.vue';
import JobProgress from '../../components/JobProgress.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import { useLiveQuery } from '../../composables/live-query.ts';
import { useKeys } from '../../keys/keys.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import SearchTrials from './SearchTrials.vue';
import { useTeaching } from './store.ts';
import TeachOutcome from './TeachOutcome.vue';
import TeachSettings from './TeachSettings.vue';
import TrainingCurves from './TrainingCurves.vue';

const [teaching, project, navigation] = [useTeaching(), useProject(), useNavigation()];
const status = useLiveQuery(
  () => teaching.job?.id,
  () => call('teach.status'),
  { followJobs: false },
);

useKeys({ title: 'Teach', bindings: [{ keys: ['mod+enter'], title: 'Train', run: teaching.start }] });
</script>

<template>
  <ScreenLayout title="Teach" subtitle="Let your labels sharpen suggestions, groups and the map" page>
    <template #tools>
      <AppButton v-if="status?.stopped && !teaching.job" :icon="Play" @click="teaching.resume">
        Resume at epoch {{ status.stopped.epoch + 1 }} of {{ status.stopped.epochs }}
      </AppButton>
      <AppButton
        :icon="GraduationCap"
        :disabled="!!teaching.job || project.labels.length < 2"
        @click="teaching.start"
        >Train</AppButton
      >
    </template>

    <div v-if="teaching.job" class="stack">
      <JobProgress :job="teaching.job" class="card" />
      <TrainingCurves v-if="teaching.curves" :curves="teaching.curves" />
    </div>
    <div v-else-if="status?.last" class="stack">
      <TeachOutcome :report="status.last" :in-use="status.lastIsInUse" />
      <TrainingCurves :curves="status.last.curves" :kept-epoch="status.last.keptEpoch" />
      <TeachOutcome v-if="status.inUse && !status.lastIsInUse" :report="status.inUse" in-use brief />
      <SearchTrials v-if="status.last.trials.length > 0" :trials="status.last.trials" />
    </div>
    <EmptyState
      v-else-if="project.labels.length < 2"
      :icon="GraduationCap"
      title="Nothing to learn from yet"
      text="Give two or more labels at least six different pictures each, then come back."
    >
      <AppButton look="primary" @click="navigation.go('groups')">Name some groups</AppButton>
    </EmptyState>
    <EmptyState
      v-else-if="status"
      :icon="GraduationCap"
      title="It learns as you answer"
      text="Tidy already learns from your labels and answers. Train goes further: it reshapes the vectors, and keeps the result only if that does better on faces that were kept aside."
    />
    <AdvancedSettings v-if="status"><TeachSettings :status="status" /></AdvancedSettings>
  </ScreenLayout>
</template>
