<script setup lang="ts">
import { Copy, Crop, Droplet, EyeClosed, Merge, Moon, Shrink, Sun, UserRoundX } from '@lucide/vue';
import { computed, ref, type Component } from 'vue';
import { flawInfo, flawsFor, type Flaw } from '../../../shared/flaws.ts';
import { call } from '../../api/client.ts';
import AwaitedJob from '../../components/AwaitedJob.vue';
import EmptyState from '../../components/EmptyState.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import SideList from '../../components/SideList.vue';
import { useLiveJob } from '../../composables/live-job.ts';
import { useProject } from '../../stores/project.ts';
import DuplicateList from './DuplicateList.vue';
import FlawedList from './FlawedList.vue';
import LookAlikeList from './LookAlikeList.vue';
import MislabelledList from './MislabelledList.vue';

const project = useProject();
const labels = useLiveJob(() => call('cleanUp.checkLabels'));
const duplicates = useLiveJob(() => call('cleanUp.findDuplicates'));
const quality = useLiveJob(() => call('cleanUp.findFlaws'));
const facesWith = (wanted: string) => quality.result?.find(({ flaw }) => flaw === wanted)?.faces;

const flawIcons: Record<Flaw, Component> = {
  blurred: Droplet,
  tiny: Shrink,
  dark: Moon,
  bright: Sun,
  'cut-off': Crop,
  'closed-eyes': EyeClosed,
};
const lists = computed(() => [
  {
    id: 'mislabelled' as const,
    title: 'Likely mislabelled',
    description: 'Faces that do not look like their label.',
    icon: UserRoundX,
    search: labels,
    count: labels.result?.mislabelled.length,
  },
  {
    id: 'look-alikes' as const,
    title: 'Look-alike labels',
    description: 'Two labels that may be one person.',
    icon: Merge,
    search: labels,
    count: labels.result?.lookAlikes.length,
  },
  {
    id: 'duplicates' as const,
    title: 'Near-duplicates',
    description: 'Copies of one picture. Click one to keep it.',
    icon: Copy,
    search: duplicates,
    count: duplicates.result?.length,
  },
  ...flawsFor(project.kind).map((id) => ({
    id,
    ...flawInfo[id],
    icon: flawIcons[id],
    search: quality,
    count: facesWith(id)?.length,
  })),
]);
const listId = ref<(typeof lists.value)[number]['id'] | undefined>('mislabelled');
const list = computed(() => lists.value.find(({ id }) => id === listId.value) ?? lists.value[0]!);
</script>

<template>
  <ScreenLayout :title="list.title" :subtitle="list.description">
    <template #side>
      <SideList v-slot="{ item }" v-model="listId" :items="lists" label="Clean-up lists" noun="list">
        <component :is="item.icon" class="quiet" aria-hidden="true" />
        <span class="grow clipped">{{ item.title }}</span>
        <span class="quiet numeric small">{{ item.count?.toLocaleString('en') ?? '…' }}</span>
      </SideList>
    </template>
    <!-- Each list puts its own actions here. -->
    <template #tools><div id="clean-up-tools" class="row" /></template>

    <AwaitedJob v-if="list.count === undefined" :work="list.search" />
    <EmptyState
      v-else-if="list.count === 0"
      :icon="list.icon"
      title="Nothing found"
      :text="
        project.summary?.counts.faces
          ? 'Press ] for the next list, or go on to export.'
          : 'Add some pictures first.'
      "
    />
    <MislabelledList v-else-if="list.id === 'mislabelled'" :faces="labels.result!.mislabelled" />
    <LookAlikeList v-else-if="list.id === 'look-alikes'" :pairs="labels.result!.lookAlikes" />
    <DuplicateList v-else-if="list.id === 'duplicates'" :sets="duplicates.result!" />
    <FlawedList v-else :key="list.id" :flaw="list.id" :faces="facesWith(list.id)!" />
  </ScreenLayout>
</template>
