<script setup lang="ts">
import { ArrowRight, Merge } from '@lucide/vue';
import type { LookAlikes } from '../../../shared/curate.ts';
import { counted } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import AppButton from '../../components/AppButton.vue';
import { useProject } from '../../stores/project.ts';
import CardList from './CardList.vue';
import LabelSample from './LabelSample.vue';

defineProps<{ pairs: LookAlikes[] }>();
const project = useProject();
const keyOf = ({ fromId, intoId }: LookAlikes) => `${fromId}-${intoId}`;

async function merge(pairs: LookAlikes[]): Promise<void> {
  project.announceEdit(`Merged ${counted(await call('cleanUp.mergeLabels', { pairs }), 'pair')} of labels`);
}

async function keepApart(pair: LookAlikes): Promise<void> {
  await call('cleanUp.keepApart', pair);
  project.announceEdit('Kept the labels apart');
}
</script>

<template>
  <Teleport to="#check-tools" defer>
    <AppButton look="primary" :icon="Merge" @click="merge(pairs)">Merge all {{ pairs.length }}</AppButton>
  </Teleport>
  <CardList v-slot="{ item: pair }" :items="pairs" :key-of="keyOf" label="Pairs of labels" :height="140">
    <LabelSample :label-id="pair.fromId" />
    <ArrowRight class="quiet" role="img" aria-label="would be merged into" />
    <LabelSample :label-id="pair.intoId" />
    <div class="stack">
      <AppButton :icon="Merge" @click="merge([pair])">Merge</AppButton>
      <AppButton look="quiet" @click="keepApart(pair)">Different people</AppButton>
    </div>
  </CardList>
</template>
