<script setup lang="ts">
import { ScanSearch, SquareDashedMousePointer } from '@lucide/vue';
import { computed } from 'vue';
import { counted } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import AppButton from '../../components/AppButton.vue';
import EmptyState from '../../components/EmptyState.vue';
import FaceGrid from '../../components/grid/FaceGrid.vue';
import TileSizeSlider from '../../components/grid/TileSizeSlider.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import { useLiveQuery } from '../../composables/live-query.ts';
import { useKeys } from '../../keys/keys.ts';
import { useSelection } from '../../stores/selection.ts';
import BackButton from './BackButton.vue';
import { useCarrying } from './carrying.ts';

const { chosen } = defineProps<{ chosen: number[] }>();
const [selection, carrying] = [useSelection(), useCarrying()];
const found = useLiveQuery(
  () => chosen,
  async (ids) => ({ chosen: ids, faces: await call('faces.similar', { ids, limit: 500 }) }),
  { followJobs: false },
);
const similarities = computed(
  () => new Map(found.value?.faces.map(({ id, similarity }) => [id, similarity])),
);
const ids = computed(() => [...(found.value?.chosen ?? []), ...similarities.value.keys()]);
const matches = computed(() => found.value?.faces.filter(({ isMatch }) => isMatch).map(({ id }) => id) ?? []);

const noteOn = (id: number) => similarities.value.get(id)?.toFixed(2) ?? 'Chosen';
const selectMatches = () => selection.select([...chosen, ...matches.value]);
useKeys({
  title: 'Similar faces',
  bindings: [{ keys: ['s'], title: 'Select the likely matches', run: selectMatches }],
});
</script>

<template>
  <ScreenLayout
    title="Similar faces"
    :subtitle="found && counted(matches.length, 'likely match', 'likely matches')"
  >
    <template #tools>
      <BackButton />
      <AppButton
        :icon="SquareDashedMousePointer"
        shortcut="S"
        :disabled="matches.length === 0"
        @click="selectMatches"
      >
        Select the matches
      </AppButton>
      <TileSizeSlider />
    </template>
    <FaceGrid
      v-if="found?.faces.length"
      :key="found.chosen.join()"
      :ids="ids"
      :note="noteOn"
      @carry="carrying.pickUp"
    />
    <EmptyState
      v-else-if="found"
      :icon="ScanSearch"
      title="No other faces"
      text="Add more pictures to compare this face with."
    />
  </ScreenLayout>
</template>
