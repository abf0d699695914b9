<script setup lang="ts">
import { WandSparkles } from '@lucide/vue';
import { refDebounced } from '@vueuse/core';
import { computed, ref, watch } from 'vue';
import { counted } from '../../../shared/text.ts';
import AppButton from '../../components/AppButton.vue';
import TileSizeSlider from '../../components/grid/TileSizeSlider.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import TagStrip from '../../components/words/TagStrip.vue';
import WordsBox from '../../components/words/WordsBox.vue';
import { useNavigation, type ReviewList } from '../../stores/navigation.ts';
import { useRemembered } from '../../stores/preferences.ts';
import { useProject } from '../../stores/project.ts';
import { useSelection } from '../../stores/selection.ts';
import { useWords } from '../../stores/words.ts';
import FaceList from './FaceList.vue';
import FaceTools from './FaceTools.vue';
import LabelMenu from './LabelMenu.vue';
import { filterFor, standingList } from './lists.ts';
import { narrowed, type Narrowing } from './narrowings.ts';
import ReviewEmpty from './ReviewEmpty.vue';
import type { Order } from './steady-ids.ts';

// A label's faces, or those in one state, with the tools that filter and sort them.
const { shown } = defineProps<{ shown: ReviewList }>();
const [project, navigation, selection, words] = [useProject(), useNavigation(), useSelection(), useWords()];
const label = computed(() => (shown.list === 'label' ? project.labelsById.get(shown.labelId) : undefined));

const sorts = {
  label: useRemembered<Order>('labelSort', 'likeness'),
  list: useRemembered<Order>('sort', 'added'),
};
const sort = computed({
  get: () => sorts[label.value ? 'label' : 'list'].value,
  set: (order) => (sorts[label.value ? 'label' : 'list'].value = order),
});
const text = ref('');
const settledText = refDebounced(text, 150);
const narrowing = ref<Narrowing>('none');
const filter = computed(() => ({ ...narrowed(filterFor(shown), narrowing.value), text: settledText.value }));
const question = computed(() => JSON.stringify([filter.value, sort.value, words.question]));
const count = ref<number>();

const subtitle = computed(() => {
  if (count.value === undefined) return '';
  // Unsure faces and references are shown, but not exported.
  const clean = label.value && count.value > label.value.clean && narrowing.value === 'none' && !text.value;
  return counted(count.value, 'face') + (clean ? `, ${label.value.clean} to export` : '');
});

function clearFilter(): void {
  text.value = '';
  narrowing.value = 'none';
  words.clear();
}

watch(question, selection.clear);
// The label that was on show has been merged, deleted or undone.
watch(label, (now, before) => before && !now && shown.list === 'label' && navigation.review({ list: 'all' }));
</script>

<template>
  <ScreenLayout :title="label?.name ?? standingList(shown)?.title ?? 'Label'" :subtitle="subtitle">
    <template #tools>
      <LabelMenu v-if="label" :label="label" />
      <AppButton
        v-if="shown.list === 'unlabelled' && count && project.labels.length > 0"
        :icon="WandSparkles"
        @click="navigation.review({ list: 'guesses' })"
        >Guess</AppButton
      >
      <WordsBox />
      <FaceTools
        v-model:text="text"
        v-model:narrowing="narrowing"
        v-model:sort="sort"
        :is-one-label="!!label"
      />
      <TileSizeSlider />
    </template>
    <TagStrip :label-id="label?.id" />
    <FaceList :key="question" :filter="filter" :sort="sort" @count="count = $event">
      <ReviewEmpty
        :filtered="text !== '' || narrowing !== 'none' || words.isSearching"
        @clear-filter="clearFilter"
      />
    </FaceList>
  </ScreenLayout>
</template>
