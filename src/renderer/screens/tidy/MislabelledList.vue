<script setup lang="ts">
import { Ban, Replace } from '@lucide/vue';
import { computed } from 'vue';
import type { Mislabelled } from '../../../shared/curate.ts';
import { counted } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import AppButton from '../../components/AppButton.vue';
import FaceGrid from '../../components/grid/FaceGrid.vue';
import TileSizeSlider from '../../components/grid/TileSizeSlider.vue';
import IconButton from '../../components/IconButton.vue';
import { useKeys } from '../../keys/keys.ts';
import { useFaceEdits } from '../../stores/face-edits.ts';
import { useProject } from '../../stores/project.ts';
import { useSelection } from '../../stores/selection.ts';

const { faces } = defineProps<{ faces: Mislabelled[] }>();
const [project, edits, selection] = [useProject(), useFaceEdits(), useSelection()];
const betterLabels = computed(() => new Map(faces.map(({ id, betterLabelId }) => [id, betterLabelId])));
const ids = computed(() => [...betterLabels.value.keys()]);
const noteOn = (id: number) => `→ ${project.labelName(betterLabels.value.get(id) ?? null) ?? 'no label'}`;

async function relabel(chosen: number[]): Promise<void> {
  if (chosen.length === 0) return;
  const moves = chosen.map((id) => ({ id, betterLabelId: betterLabels.value.get(id) ?? null }));
  project.announceEdit(`Relabelled ${counted(await call('cleanUp.relabel', { faces: moves }), 'face')}`);
}

async function keep(): Promise<void> {
  if (selection.ids.length === 0) return;
  project.announceEdit(
    `Kept the label of ${counted(await call('cleanUp.vouch', { ids: selection.ids }), 'face')}`,
  );
}

useKeys({
  title: 'Likely mislabelled',
  bindings: [
    { keys: ['y'], title: 'Relabel as shown', run: () => relabel(selection.ids) },
    { keys: ['k'], title: 'Keep the label', run: keep },
  ],
});
</script>

<template>
  <Teleport to="#check-tools" defer>
    <AppButton look="primary" :icon="Replace" @click="relabel(ids)"
      >Relabel all {{ ids.length.toLocaleString('en') }}</AppButton
    >
    <IconButton :icon="Ban" title="Reject all" @click="edits.decide('reject', ids)" />
    <TileSizeSlider />
  </Teleport>
  <FaceGrid :ids="ids" :note="noteOn">
    <template #actions>
      <AppButton look="quiet" shortcut="Y" @click="relabel(selection.ids)">Relabel</AppButton>
      <AppButton look="quiet" shortcut="K" @click="keep">Keep</AppButton>
    </template>
  </FaceGrid>
</template>
