<script setup lang="ts">
import { ArrowLeft, ScanSearch, SquareDashedMousePointer } from '@lucide/vue';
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
import { useSimilarSearch } from './search.ts';

const [search, selection] = [useSimilarSearch(), useSelection()];
const found = useLiveQuery(
  () => search.chosen,
  async (chosen) => ({ chosen, faces: await call('faces.similar', { ids: chosen, limit: 500 }) }),
  { followJobs: false },
);
const similarities = computed(
  () => new Map(found.value?.faces.map(({ id, similarity }) => [id, similarity])),
);
const ids = computed(() => [...(found.value?.chosen ?? []), ...similarities.value.keys()]);
const matches = computed(() => found.value?.faces.filter(({ isMatch }) => isMatch).map(({ id }) => id) ?? []);

const noteOn = (id: number) => similarities.value.get(id)?.toFixed(2) ?? 'Chosen';
const selectMatches = () => selection.select([...search.chosen, ...matches.value]);
useKeys({
  title: 'Similar faces',
  bindings: [
    { keys: ['s'], title: 'Select the likely matches', run: selectMatches },
    { keys: ['b'], title: 'Go back', run: search.goBack },
  ],
});
</script>

<template>
  <ScreenLayout
    title="Similar faces"
    :subtitle="found && counted(matches.length, 'likely match', 'likely matches')"
  >
    <template #tools>
      <AppButton look="quiet" :icon="ArrowLeft" shortcut="B" @click="search.goBack">Back</AppButton>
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
    <FaceGrid v-if="found?.faces.length" :key="found.chosen.join()" :ids="ids" :note="noteOn" />
    <EmptyState
      v-else-if="found"
      :icon="ScanSearch"
      title="No other faces"
      text="Add more pictures to compare this face with."
    />
  </ScreenLayout>
</template>
