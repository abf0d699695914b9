<script setup lang="ts">
import { FolderOpen, ListChecks } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import type { PairsScore } from '../../../shared/learn-scores.ts';
import { counted, fileNameOf } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import { chooseInput } from '../../api/files.ts';
import AppButton from '../../components/AppButton.vue';
import AwaitedJob from '../../components/AwaitedJob.vue';
import EmptyState from '../../components/EmptyState.vue';
import { useJobs } from '../../stores/jobs.ts';
import FigureRow from '../../components/FigureRow.vue';
import { accuracyFigure } from './figures.ts';
import VerificationCard from './VerificationCard.vue';

const { vectors } = defineProps<{ vectors: string }>();
const jobs = useJobs();
const job = computed(() => jobs.activeOfKind('score-pairs'));
const result = shallowRef<{ name: string; score: PairsScore }>();

const figuresOf = (score: PairsScore) => [
  accuracyFigure(score),
  {
    title: 'No face found',
    value: counted(score.withoutFace.length, 'picture'),
    note: 'their middle is used instead',
  },
];

async function choose(): Promise<void> {
  const [folder] = await chooseInput('A folder with pairs.txt', 'folders', false);
  if (folder === undefined) return;
  const score = await jobs.runJob(call('score.pairs', { folder, taught: vectors === 'taught' }));
  if (score) result.value = { name: fileNameOf(folder), score };
}
</script>

<template>
  <AwaitedJob v-if="job" :work="{ job }" />
  <template v-else-if="result">
    <div class="row">
      <h2 class="grow clipped">{{ result.name }}</h2>
      <AppButton :icon="FolderOpen" @click="choose">Score another folder</AppButton>
    </div>
    <FigureRow :figures="figuresOf(result.score)" />
    <VerificationCard :score="result.score" />
  </template>
  <EmptyState
    v-else
    :icon="ListChecks"
    title="Score a list of pairs"
    text="Choose a folder laid out like LFW, with its pairs.txt inside. This project’s models are tried on it, and nothing is added."
  >
    <AppButton look="primary" :icon="FolderOpen" @click="choose">Choose a folder</AppButton>
  </EmptyState>
</template>
