<script setup lang="ts">
import { CircleCheck, CircleMinus, Download } from '@lucide/vue';
import { computed } from 'vue';
import {
  changeInErrors,
  percent,
  verdictTexts,
  type Errors,
  type TeachReport,
} from '../../../shared/learn.ts';
import { counted } from '../../../shared/text.ts';
import AppButton from '../../components/AppButton.vue';
import FigureRow from '../../components/FigureRow.vue';
import { useTeaching } from './store.ts';
import { settingsInBrief } from './words.ts';

const { report, inUse } = defineProps<{ report: TeachReport; inUse: boolean; brief?: boolean }>();
const teaching = useTeaching();

const title = computed(() => {
  if (inUse) return 'In use for suggestions, groups and the map';
  return report.adopted ? 'No longer in use' : 'Not adopted';
});

function figure(name: keyof Errors) {
  const [before, after] = [report.before[name], report.after[name]];
  return { value: `${percent(before)} → ${percent(after)}`, note: changeInErrors(before, after) };
}

const figures = computed(() => [
  { title: 'Pair errors', ...figure('pairError') },
  { title: 'Wrong labels', ...figure('namingError') },
  {
    title: 'Judged on',
    value: counted(report.faces.heldOut, 'face'),
    note: `held out; trained on ${counted(report.faces.training, 'other')}`,
  },
]);
</script>

<template>
  <section class="card row verdict" :aria-label="title">
    <component :is="inUse ? CircleCheck : CircleMinus" :class="inUse ? 'good' : 'quiet'" aria-hidden="true" />
    <div class="grow">
      <h2>{{ title }}</h2>
      <p>{{ verdictTexts[report.verdict] }}</p>
      <p class="quiet small">{{ settingsInBrief(report.settings) }}</p>
    </div>
    <AppButton :icon="Download" @click="teaching.exportModel(!inUse)">Export ONNX</AppButton>
    <AppButton v-if="inUse" @click="teaching.drop">Stop using</AppButton>
  </section>
  <FigureRow v-if="!brief" :figures="figures" />
</template>

<style scoped>
.verdict > svg {
  width: 24px;
  height: 24px;
  margin-right: var(--space-1);
}
</style>
