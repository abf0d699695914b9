<script setup lang="ts">
import { Captions, PackageCheck } from '@lucide/vue';
import { computed, ref } from 'vue';
import { amountOf, sum } from '../../../shared/export.ts';
import AdvancedSettings from '../../components/AdvancedSettings.vue';
import AppButton from '../../components/AppButton.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import { useKeys } from '../../keys/keys.ts';
import { useProject } from '../../stores/project.ts';
import BalanceSettings from './BalanceSettings.vue';
import CaptionEditor from './CaptionEditor.vue';
import ClassHistogram from './ClassHistogram.vue';
import ClassifierScore from './ClassifierScore.vue';
import CropSettings from './CropSettings.vue';
import ExampleCrops from './ExampleCrops.vue';
import ExportNotes from './ExportNotes.vue';
import ExportStatus from './ExportStatus.vue';
import FaceSettings from './FaceSettings.vue';
import FormatSettings from './FormatSettings.vue';
import GoalChoice from './GoalChoice.vue';
import PresetMenu from './PresetMenu.vue';
import { usePreview } from './preview.ts';
import { useExport } from './store.ts';

const [store, project] = [useExport(), useProject()];
const { preview, isCurrent, job, refresh } = usePreview();

const wantsCaptions = ref(false);
const captionedLabels = computed(() =>
  (store.format.hasCaptions && !preview.value?.refusal ? (preview.value?.labels ?? []) : [])
    .filter(
      ({ name, originals }) => sum(originals) > 0 && project.labels.some((label) => label.name === name),
    )
    .map(({ name }) => name),
);
const showsCaptions = computed(() => wantsCaptions.value && captionedLabels.value.length > 0);
const canExport = computed(() => !store.isExporting && !(isCurrent.value && preview.value?.refusal));

useKeys({
  title: 'Export',
  bindings: [{ keys: ['mod+enter'], title: 'Export now', run: () => canExport.value && store.start() }],
});
</script>

<template>
  <ScreenLayout title="Export" :subtitle="preview && amountOf(preview)">
    <template #side>
      <GoalChoice />
      <FormatSettings />
      <AdvancedSettings>
        <BalanceSettings v-if="store.offers('split') || store.offers('cap')" />
        <CropSettings v-if="store.format.holds !== 'vectors'" />
        <FaceSettings />
      </AdvancedSettings>
    </template>
    <template #tools>
      <AppButton v-if="captionedLabels.length > 0" :icon="Captions" @click="wantsCaptions = !wantsCaptions">{{
        showsCaptions ? 'Back to the counts' : 'Edit the captions'
      }}</AppButton>
      <PresetMenu />
      <AppButton look="primary" :icon="PackageCheck" :disabled="!canExport" @click="store.start"
        >Export now</AppButton
      >
    </template>

    <div class="stack body">
      <ExportStatus />
      <ClassifierScore v-if="store.result?.classifier" :report="store.result.classifier" />
      <CaptionEditor v-if="showsCaptions" :labels="captionedLabels" />
      <template v-else>
        <ExampleCrops
          v-if="store.format.holds === 'crops' && preview?.examples.length"
          :face-ids="preview.examples"
        />
        <ExportNotes v-if="preview" :summary="preview" />
        <ClassHistogram v-if="preview?.labels.length" :summary="preview" :is-current="isCurrent" />
        <p v-else-if="!preview && job" class="quiet" role="status">{{ job.detail ?? 'Counting' }}…</p>
        <p v-else-if="!preview && !job"><AppButton @click="refresh">Count the faces</AppButton></p>
      </template>
    </div>
  </ScreenLayout>
</template>

<style scoped>
.body {
  flex: 1;
  min-height: 0;
  padding: 0 var(--space-4) var(--space-4);
}
</style>
