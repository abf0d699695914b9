<script setup lang="ts">
import { Split, Users } from '@lucide/vue';
import { computed } from 'vue';
import { counted } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import AppButton from '../../components/AppButton.vue';
import AwaitedJob from '../../components/AwaitedJob.vue';
import EmptyState from '../../components/EmptyState.vue';
import FaceGrid from '../../components/grid/FaceGrid.vue';
import TileSizeSlider from '../../components/grid/TileSizeSlider.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import { useLiveQuery } from '../../composables/live-query.ts';
import { useKeys } from '../../keys/keys.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import { useSelection } from '../../stores/selection.ts';
import { noGroup, provideGrouping } from './grouping.ts';
import GroupsPanel from './GroupsPanel.vue';
import GroupTools from './GroupTools.vue';

const [project, jobs, navigation, selection] = [useProject(), useJobs(), useNavigation(), useSelection()];
const grouping = provideGrouping();
const job = computed(() => jobs.activeOfKind('group'));
const shown = useLiveQuery(
  () => grouping.currentId,
  async (id) => ({
    id,
    ids: id === undefined ? [] : await call('groups.faces', { id: id === noGroup ? null : id }),
  }),
  { followJobs: false },
);
const subtitle = computed(() => {
  const { groups, current, currentId, listing } = grouping;
  if (current) return `${groups.indexOf(current) + 1} of ${groups.length} · ${counted(current.size, 'face')}`;
  return currentId === noGroup ? `${counted(listing?.ungrouped ?? 0, 'face')} in no group` : '';
});

async function includeSuggested(): Promise<void> {
  grouping.settings.includeSuggested = true;
  await grouping.regroup();
}

const splitOff = () => selection.ids.length > 0 && grouping.splitOff(selection.ids);
useKeys({
  title: 'Groups',
  bindings: [{ keys: ['s'], title: 'Make a group of the selected faces', run: splitOff }],
});
</script>

<template>
  <ScreenLayout title="Groups" :subtitle="subtitle">
    <template #side><GroupsPanel /></template>
    <template #tools>
      <GroupTools v-if="grouping.current" :group="grouping.current" />
      <TileSizeSlider />
    </template>

    <AwaitedJob v-if="job && grouping.groups.length === 0" :work="{ job }" />
    <FaceGrid v-else-if="shown?.ids.length" :key="shown.id" :ids="shown.ids" label="Faces in the group">
      <template #actions>
        <AppButton look="quiet" :icon="Split" shortcut="S" @click="splitOff">New group</AppButton>
      </template>
    </FaceGrid>
    <template v-else-if="grouping.listing && grouping.currentId === undefined">
      <EmptyState
        v-if="project.summary?.counts.suggested"
        :icon="Users"
        title="No unlabelled faces"
        text="Group the faces whose labels are not confirmed yet, to confirm or correct them a person at a time."
      >
        <AppButton look="primary" @click="includeSuggested">Group unconfirmed faces</AppButton>
      </EmptyState>
      <EmptyState
        v-else-if="project.summary?.counts.confirmed"
        :icon="Users"
        title="Every face has a name"
        text="Next, look for wrong labels, duplicates and poor pictures."
      >
        <AppButton look="primary" @click="navigation.go('tidy')">Go to Tidy</AppButton>
      </EmptyState>
      <EmptyState
        v-else
        :icon="Users"
        title="No faces to group"
        text="Add some pictures, and faces of one person will gather here to be named at once."
      />
    </template>
  </ScreenLayout>
</template>
