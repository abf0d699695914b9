<script setup lang="ts">
import { computed, watch } from 'vue';
import { counted } from '../../../shared/text.ts';
import SplitView from '../../components/SplitView.vue';
import { useNavigation } from '../../stores/navigation.ts';
import { useSelection } from '../../stores/selection.ts';
import { useCarrying } from './carrying.ts';
import ChosenList from './ChosenList.vue';
import FacelessList from './FacelessList.vue';
import FailedList from './FailedList.vue';
import FilteredList from './FilteredList.vue';
import GuessList from './GuessList.vue';
import ReviewSidebar from './ReviewSidebar.vue';
import SimilarList from './SimilarList.vue';

const [navigation, selection, carrying] = [useNavigation(), useSelection(), useCarrying()];
const shown = computed(() => navigation.reviewList);
watch(shown, selection.clear);
</script>

<template>
  <SplitView label="Review">
    <template #side><ReviewSidebar /></template>
    <FacelessList v-if="shown.list === 'faceless'" />
    <FailedList v-else-if="shown.list === 'failed'" />
    <GuessList v-else-if="shown.list === 'guesses'" />
    <ChosenList v-else-if="shown.list === 'chosen'" :title="shown.title" :ids="shown.ids" />
    <SimilarList v-else-if="shown.list === 'similar'" :chosen="shown.ids" />
    <FilteredList v-else :shown="shown" />

    <span
      v-if="carrying.ids"
      class="carried"
      :style="{ left: `${carrying.pointer.x}px`, top: `${carrying.pointer.y}px` }"
    >
      {{ counted(carrying.ids.length, 'face') }}
    </span>
  </SplitView>
</template>

<style scoped>
.carried {
  position: fixed;
  z-index: 10;
  margin: var(--space-3);
  padding: var(--space-1) var(--space-2);
  border-radius: var(--radius);
  background: var(--accent);
  box-shadow: var(--shadow);
  color: var(--on-accent);
  pointer-events: none;
}
</style>
