<script setup lang="ts">
import {
  CheckCheck,
  CircleCheck,
  CircleDashed,
  CircleHelp,
  ThumbsDown,
  ThumbsUp,
  WandSparkles,
} from '@lucide/vue';
import { computed } from 'vue';
import { counted } from '../../../shared/text.ts';
import AppButton from '../../components/AppButton.vue';
import AwaitedJob from '../../components/AwaitedJob.vue';
import EmptyState from '../../components/EmptyState.vue';
import FaceGrid from '../../components/grid/FaceGrid.vue';
import TileSizeSlider from '../../components/grid/TileSizeSlider.vue';
import LabelDot from '../../components/LabelDot.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import SideList from '../../components/SideList.vue';
import { useKeys } from '../../keys/keys.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import { useSelection } from '../../stores/selection.ts';
import { percent, useSuggestions } from './suggestions.ts';

const [project, navigation, selection, view] = [
  useProject(),
  useNavigation(),
  useSelection(),
  useSuggestions(),
];
const icons = { sure: CircleCheck, unsure: CircleDashed, unknown: CircleHelp };
const hasNames = computed(() => view.list.id !== 'unknown');

const emptiness = computed(() => {
  if (project.labels.length === 0)
    return {
      title: 'Nothing to go on yet',
      text: 'Label a few faces, or name a group, and the rest get suggestions.',
    };
  if (view.search.result?.length === 0)
    return { title: 'Every face has a label', text: 'Faces that you add without one get suggestions here.' };
  return view.list.id === 'sure' && view.lists[1]!.suggestions.length > 0
    ? { title: 'None is this sure', text: 'Lower the confidence, or go through “Less sure”.' }
    : { title: 'Nothing in this list', text: 'Faces that look like no label can be named in groups.' };
});

const acceptAll = () => view.answer('accept', view.ids);
const accept = () => view.answer('accept', selection.ids);
const refuse = () => view.answer('refuse', selection.ids);
useKeys({
  title: 'Suggestions',
  bindings: [
    { keys: ['y'], title: 'Accept for the selected faces', run: accept },
    { keys: ['n'], title: 'Refuse for the selected faces', run: refuse },
    { keys: ['shift+y'], title: 'Accept the whole list', run: acceptAll },
  ],
});
</script>

<template>
  <ScreenLayout
    title="Suggestions"
    :subtitle="view.search.result && `${view.list.title} · ${counted(view.ids.length, 'face')}`"
  >
    <template #side>
      <label class="confidence">
        <span class="row">
          <span class="grow">Least confidence</span>
          <span class="quiet numeric" aria-hidden="true">{{ percent(view.leastConfidence) }}</span>
        </span>
        <input v-model.number="view.leastConfidence" type="range" min="0.3" max="0.99" step="0.01" />
      </label>
      <SideList
        v-slot="{ item }"
        v-model="view.listId"
        :items="view.lists"
        label="Suggested labels"
        noun="list"
      >
        <span class="mark">
          <LabelDot v-if="typeof item.id === 'number'" :label-id="item.id" />
          <component :is="icons[item.id]" v-else class="quiet" aria-hidden="true" />
        </span>
        <span class="grow clipped" :title="item.title">{{ item.title }}</span>
        <span class="quiet numeric small">{{ item.suggestions.length.toLocaleString('en') }}</span>
      </SideList>
    </template>
    <template #tools>
      <AppButton v-if="hasNames && view.ids.length > 0" look="primary" :icon="CheckCheck" @click="acceptAll">
        Accept all {{ view.ids.length.toLocaleString('en') }}
      </AppButton>
      <TileSizeSlider />
    </template>

    <AwaitedJob
      v-if="!view.search.result"
      :job="view.search.job"
      :stopped="view.search.stopped"
      @retry="view.search.retry"
    />
    <FaceGrid v-else-if="view.ids.length > 0" :key="view.list.id" :ids="view.ids" :note="view.noteOn">
      <template v-if="hasNames" #actions>
        <AppButton look="quiet" :icon="ThumbsUp" shortcut="Y" @click="accept">Yes</AppButton>
        <AppButton look="quiet" :icon="ThumbsDown" shortcut="N" @click="refuse">No</AppButton>
      </template>
    </FaceGrid>
    <EmptyState v-else :icon="WandSparkles" v-bind="emptiness">
      <AppButton v-if="view.search.result.length > 0" @click="navigation.go('groups')"
        >Go to groups</AppButton
      >
    </EmptyState>
  </ScreenLayout>
</template>

<style scoped>
.confidence {
  display: grid;
  gap: var(--space-1);
  padding: var(--space-3) var(--space-4);
  border-bottom: 1px solid var(--line);
}
.mark {
  display: grid;
  flex: none;
  place-items: center;
  width: 16px;
}
</style>
