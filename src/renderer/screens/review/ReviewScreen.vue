<script setup lang="ts">
import { ListX } from '@lucide/vue';
import { refDebounced } from '@vueuse/core';
import { computed, ref, watch } from 'vue';
import type { FaceSort } from '../../../shared/project.ts';
import { counted } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import AppButton from '../../components/AppButton.vue';
import FaceGrid from '../../components/grid/FaceGrid.vue';
import TileSizeSlider from '../../components/grid/TileSizeSlider.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import { useNavigation } from '../../stores/navigation.ts';
import { useRemembered } from '../../stores/preferences.ts';
import { useProject } from '../../stores/project.ts';
import { useSelection } from '../../stores/selection.ts';
import { useCarrying } from './carrying.ts';
import FacelessList from './FacelessList.vue';
import FaceList from './FaceList.vue';
import FaceTools from './FaceTools.vue';
import FailedList from './FailedList.vue';
import LabelMenu from './LabelMenu.vue';
import { filterFor, keyOf, standingLists } from './lists.ts';
import { narrowed, type Narrowing } from './narrowings.ts';
import ReviewEmpty from './ReviewEmpty.vue';
import ReviewSidebar from './ReviewSidebar.vue';

const [project, navigation, selection, carrying] = [
  useProject(),
  useNavigation(),
  useSelection(),
  useCarrying(),
];
const list = computed(() => navigation.reviewList);
const label = computed(() =>
  list.value.list === 'label' ? project.labelsById.get(list.value.labelId) : undefined,
);
const standing = computed(() => standingLists.find((entry) => entry.list === list.value.list));
const showsFaces = computed(() => !['faceless', 'failed', 'chosen'].includes(list.value.list));

const sort = useRemembered<FaceSort>('sort', 'added');
const text = ref('');
const settledText = refDebounced(text, 150);
const narrowing = ref<Narrowing>('none');
const filter = computed(() => ({
  ...narrowed(filterFor(list.value), narrowing.value),
  text: settledText.value,
}));
const faceCount = ref<number>();

const title = computed(() =>
  list.value.list === 'chosen' ? list.value.title : (label.value?.name ?? standing.value?.title ?? 'Label'),
);
const subtitle = computed(() => {
  if (list.value.list === 'chosen') return counted(list.value.ids.length, 'face');
  if (showsFaces.value) return faceCount.value === undefined ? '' : counted(faceCount.value, 'face');
  return project.summary && standing.value
    ? counted(standing.value.count(project.summary.counts), list.value.list === 'failed' ? 'file' : 'picture')
    : '';
});

function clearFilter(): void {
  text.value = '';
  narrowing.value = 'none';
}

watch(() => keyOf(list.value), selection.clear);
watch([filter, sort], selection.clear);
// The label that was on show has been merged, deleted or undone.
watch(
  label,
  (now, before) => before && !now && list.value.list === 'label' && navigation.review({ list: 'all' }),
);
</script>

<template>
  <ScreenLayout :title="title" :subtitle="subtitle">
    <template #side><ReviewSidebar /></template>
    <template #tools>
      <LabelMenu v-if="label" :label="label" />
      <FaceTools v-if="showsFaces" v-model:text="text" v-model:narrowing="narrowing" v-model:sort="sort" />
      <TileSizeSlider v-if="list.list !== 'failed'" />
      <AppButton
        v-else
        :icon="ListX"
        :disabled="!project.summary?.counts.failed"
        @click="call('failures.clear')"
        >Clear the list</AppButton
      >
    </template>

    <FacelessList v-if="list.list === 'faceless'"><ReviewEmpty /></FacelessList>
    <FailedList v-else-if="list.list === 'failed'"><ReviewEmpty /></FailedList>
    <FaceGrid v-else-if="list.list === 'chosen'" :ids="list.ids" @carry="carrying.ids = selection.ids" />
    <FaceList
      v-else
      :key="JSON.stringify([filter, sort])"
      :filter="filter"
      :sort="sort"
      @count="faceCount = $event"
    >
      <ReviewEmpty :filtered="text !== '' || narrowing !== 'none'" @clear-filter="clearFilter" />
    </FaceList>

    <span
      v-if="carrying.ids"
      class="carried"
      :style="{ left: `${carrying.pointer.x}px`, top: `${carrying.pointer.y}px` }"
    >
      {{ counted(carrying.ids.length, 'face') }}
    </span>
  </ScreenLayout>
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
