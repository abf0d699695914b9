<script setup lang="ts">
import { CircleCheck } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import { reasonInfo, type TidyReason } from '../../../shared/tidy.ts';
import AwaitedJob from '../../components/AwaitedJob.vue';
import EmptyState from '../../components/EmptyState.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import SideList from '../../components/SideList.vue';
import SplitView from '../../components/SplitView.vue';
import { useLiveCall } from '../../composables/live-query.ts';
import { useChecks } from './checks.ts';
import DuplicateList from './DuplicateList.vue';
import FlawedList from './FlawedList.vue';
import LookAlikeList from './LookAlikeList.vue';
import MislabelledList from './MislabelledList.vue';
import MixedList from './MixedList.vue';
import ReasonList from './ReasonList.vue';
import TidyResult from './TidyResult.vue';

const entryId = ref<string | undefined>('result');
const changes = useLiveCall('tidy.changes', undefined, { followJobs: false });
const idOf = (reason: TidyReason) => `tidied ${reason}`;
const reason = computed(() => changes.value?.find(({ reason }) => idOf(reason) === entryId.value));

const hasOpenedCheck = ref(false);
const checks = useChecks(() => hasOpenedCheck.value);
const check = computed(() => checks.lists.find(({ id }) => id === entryId.value));
watch(check, () => (hasOpenedCheck.value = true), { once: true });

const entries = computed((): { id: string; title: string; heading?: string; count?: number }[] => [
  { id: 'result', title: 'All changes', heading: 'What tidy did' },
  ...(changes.value ?? []).map(({ reason, faces }) => ({
    id: idOf(reason),
    title: reasonInfo[reason].title,
    count: faces.length,
  })),
  ...checks.lists.map((list, index) => ({ ...list, heading: index === 0 ? 'Look for yourself' : undefined })),
]);
</script>

<template>
  <SplitView class="tidy" label="Tidy">
    <template #side>
      <SideList v-slot="{ item }" v-model="entryId" :items="entries" label="Lists" noun="list">
        <span class="grow clipped">{{ item.title }}</span>
        <span class="quiet numeric small">{{ item.count?.toLocaleString('en') }}</span>
      </SideList>
    </template>

    <ScreenLayout v-if="check" :title="check.title" :subtitle="check.description">
      <!-- Each list puts its own actions here. -->
      <template #tools><div id="check-tools" class="row" /></template>
      <AwaitedJob v-if="check.count === undefined" :work="check.search" />
      <EmptyState
        v-else-if="check.count === 0"
        :icon="CircleCheck"
        title="Nothing found"
        text="Press ] for the next list."
      />
      <MislabelledList v-else-if="check.id === 'mislabelled'" :faces="checks.labels.result!.mislabelled" />
      <LookAlikeList v-else-if="check.id === 'look-alikes'" :pairs="checks.labels.result!.lookAlikes" />
      <MixedList v-else-if="check.id === 'two-people'" :labels="checks.labels.result!.mixed" />
      <DuplicateList v-else-if="check.id === 'duplicates'" :sets="checks.duplicates.result!" />
      <FlawedList
        v-else
        :key="check.id"
        :faces="checks.facesWith(check.id)!"
        :shows-size="check.id === 'tiny'"
      />
    </ScreenLayout>
    <ReasonList v-else-if="reason" :key="reason.reason" :changes="reason" />
    <TidyResult v-else-if="changes" :changes="changes" @show-all="entryId = idOf($event)" />
  </SplitView>
</template>

<style scoped>
/* Rejected faces are here to be judged, so they are not dimmed. */
.tidy {
  --rejected-opacity: 1;
}
</style>
