<script setup lang="ts">
import { computed } from 'vue';
import type { MixedLabel } from '../../../shared/curate.ts';
import { counted } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import AppButton from '../../components/AppButton.vue';
import FaceStrip from '../../components/FaceStrip.vue';
import { useFaceEdits } from '../../stores/face-edits.ts';
import { useProject } from '../../stores/project.ts';
import CardList from './CardList.vue';
import LabelSample from './LabelSample.vue';

const { labels } = defineProps<{ labels: MixedLabel[] }>();
const [project, edits] = [useProject(), useFaceEdits()];
const keyOf = ({ labelId }: MixedLabel) => labelId;
const others = computed(() => labels.flatMap(({ faceIds }) => faceIds));

async function keep({ faceIds }: MixedLabel): Promise<void> {
  project.announceEdit(`Kept the label of ${counted(await call('cleanUp.vouch', { ids: faceIds }), 'face')}`);
}
</script>

<template>
  <CardList v-slot="{ item }" :items="labels" :key-of="keyOf" label="Labels of two people" :height="140">
    <LabelSample :label-id="item.labelId" :except="others" />
    <div class="grow stack">
      <h2>{{ counted(item.faceIds.length, 'face') }} of someone else?</h2>
      <FaceStrip :ids="item.faceIds.slice(0, 5)" :size="72" />
    </div>
    <div class="stack">
      <AppButton @click="edits.askForLabel(item.faceIds)">Name them…</AppButton>
      <AppButton look="quiet" @click="keep(item)">One person</AppButton>
    </div>
  </CardList>
</template>
