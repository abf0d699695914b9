<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { useVirtualList } from '@vueuse/core';
import { computed, ref } from 'vue';
import { call } from '../../api/client.ts';
import IconButton from '../../components/IconButton.vue';
import { matchLabels } from '../../components/match-labels.ts';
import NameDialog from '../../components/NameDialog.vue';
import TargetField from '../../components/TargetField.vue';
import { useKeys } from '../../keys/keys.ts';
import { useFaceEdits } from '../../stores/face-edits.ts';
import { useNavigation, type ReviewList } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import LabelEntry from './LabelEntry.vue';
import { keyOf, standingLists } from './lists.ts';
import SidebarEntry from './SidebarEntry.vue';

const [project, navigation, edits] = [useProject(), useNavigation(), useFaceEdits()];
const current = computed(() => keyOf(navigation.reviewList));
const lists = computed(() =>
  standingLists.filter(
    ({ list, isTrouble, count }) =>
      !isTrouble || list === current.value || (project.summary && count(project.summary.counts) > 0),
  ),
);
const creating = ref(false);
const search = ref('');
const searchableFrom = 13;
const labels = computed(() => (search.value ? matchLabels(project.labels, search.value) : project.labels));
const { list: rows, containerProps, wrapperProps } = useVirtualList(labels, { itemHeight: 34, overscan: 10 });

const drops: Record<string, (ids: number[]) => unknown> = {
  unlabelled: (ids) => edits.decide('unlabel', ids),
  rejected: (ids) => edits.decide('reject', ids),
};

function step(by: number): void {
  const all: ReviewList[] = [
    ...lists.value.map(({ list }) => ({ list })),
    ...labels.value.map(({ id }) => ({ list: 'label' as const, labelId: id })),
  ];
  navigation.review(all.at((all.findIndex((list) => keyOf(list) === current.value) + by) % all.length)!);
}

useKeys({
  title: 'Lists and labels',
  bindings: [
    { keys: [']'], title: 'Next list', run: () => step(1) },
    { keys: ['['], title: 'Previous list', run: () => step(-1) },
    { keys: ['n'], title: 'New label', run: () => (creating.value = true) },
  ],
});
</script>

<template>
  <ul v-if="project.summary" class="lists" aria-label="Lists">
    <SidebarEntry
      v-for="{ list, title, icon, count } in lists"
      :key="list"
      :title="title"
      :current="current === list"
      :accept="drops[list]"
      @choose="navigation.review({ list })"
    >
      <template #icon><component :is="icon" class="quiet icon" aria-hidden="true" /></template>
      <span class="quiet numeric small">{{ count(project.summary.counts).toLocaleString('en') }}</span>
    </SidebarEntry>
  </ul>
  <div class="row heading">
    <h2 class="grow quiet">Labels</h2>
    <TargetField />
    <IconButton :icon="Plus" title="New label" @click="creating = true" />
  </div>
  <input
    v-if="project.labels.length >= searchableFrom || search"
    v-model="search"
    class="search"
    type="search"
    aria-label="Find a label"
    placeholder="Find a label"
  />
  <p v-if="project.labels.length === 0" class="quiet small hint">
    Folders that you add become labels. Or select faces and press L.
  </p>
  <div v-bind="containerProps" class="labels">
    <ul v-bind="wrapperProps" aria-label="Labels">
      <LabelEntry
        v-for="{ data: label } in rows"
        :key="label.id"
        :label="label"
        :target="project.target"
        :current="current === `label-${label.id}`"
        @choose="navigation.review({ list: 'label', labelId: label.id })"
      />
    </ul>
  </div>
  <NameDialog
    v-if="creating"
    title="New label"
    action="Create"
    :save="(name) => call('labels.create', { name })"
    @close="creating = false"
  />
</template>

<style scoped>
.lists {
  padding: var(--space-2);
  user-select: none;
}
.icon {
  margin: 0 1px;
}
.heading {
  gap: var(--space-1);
  padding: var(--space-2) var(--space-2) var(--space-1) var(--space-4);
  border-top: 1px solid var(--line);
}
.search {
  margin: var(--space-1) var(--space-2);
  border-color: var(--line);
}
.hint {
  padding: 0 var(--space-4);
}
.labels {
  flex: 1;
  min-height: 0;
  padding: 2px var(--space-2);
  user-select: none;
}
</style>
