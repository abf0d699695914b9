<script setup lang="ts">
import { CircleCheck, TriangleAlert } from '@lucide/vue';
import { watchImmediate } from '@vueuse/core';
import { computed, shallowRef } from 'vue';
import { describeTally, gained, notesOn, type NameReport } from '../../../shared/collect.ts';
import { counted } from '../../../shared/text.ts';
import { call } from '../../api/client.ts';
import AppButton from '../../components/AppButton.vue';
import FaceStrip from '../../components/FaceStrip.vue';
import ProgressBar from '../../components/ProgressBar.vue';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import ChosenTag from './ChosenTag.vue';
import { useSearchForm } from './form.ts';

const { report } = defineProps<{ report: NameReport; isCurrent: boolean }>();
const [project, navigation, form] = [useProject(), useNavigation(), useSearchForm()];
const mostShown = 14;

const title = computed(() => report.label ?? 'Without a label');
const labelId = computed(() => project.labels.find(({ name }) => name === report.label)?.id);
const hasTried = computed(() => report.added + report.duplicates + report.failed > 0);
const notes = computed(() => notesOn(report));
const counts = computed(() => ({ has: report.had + gained(report), goal: report.had + report.wanted }));

async function facesFound(limit = report.added): Promise<number[]> {
  if (!labelId.value || report.added === 0) return [];
  const ids = await call('faces.ids', { filter: { labelId: labelId.value }, sort: 'newest', limit });
  return ids.filter((id) => id > report.lastFaceBefore);
}

// Asked when this name gains faces, not on every change in the project: there may be hundreds of names.
const newestFaces = shallowRef<number[]>([]);
watchImmediate([labelId, () => report.added], async () => (newestFaces.value = await facesFound(mostShown)));

/** Left as they are, the wrong character's faces would fill the target, and make strangers of the right one's. */
async function searchInstead(query: string): Promise<void> {
  const ids = await facesFound();
  if (ids.length > 0) await call('faces.reject', { ids });
  if (ids.length > 0) project.announceEdit(`Rejected ${counted(ids.length, 'face')}`);
  await form.search([{ label: title.value, query }], true);
}

function review(): void {
  navigation.review(labelId.value ? { list: 'label', labelId: labelId.value } : { list: 'unlabelled' });
}
</script>

<template>
  <li class="card stack result">
    <div class="row">
      <div class="grow">
        <h2 class="clipped">{{ title }}</h2>
        <p v-if="hasTried" class="quiet small">{{ describeTally(report) }}</p>
      </div>
      <CircleCheck v-if="gained(report) >= report.wanted" class="good" aria-hidden="true" />
      <span class="numeric"
        >{{ counts.has }} of {{ counted(counts.goal, report.goal === 'faces' ? 'face' : 'picture') }}</span
      >
      <AppButton
        v-if="report.failed > 0"
        look="quiet"
        :aria-label="`See failures of ${title}`"
        @click="navigation.review({ list: 'failed' })"
      >
        See failures
      </AppButton>
      <AppButton v-if="report.added > 0" :aria-label="`Review ${title}`" @click="review">Review</AppButton>
    </div>
    <ProgressBar v-if="isCurrent" :label="title" :fraction="hasTried ? counts.has / counts.goal : null" />
    <FaceStrip v-if="newestFaces.length > 0" :ids="newestFaces" :size="64" />
    <ChosenTag
      v-for="choice in report.tags"
      :key="choice.source + choice.tag"
      :choice
      :disabled="form.isBusy"
      @choose="searchInstead"
    />
    <p v-for="note in notes" :key="note" class="row note"><TriangleAlert aria-hidden="true" />{{ note }}</p>
  </li>
</template>

<style scoped>
.result {
  flex: none;
  gap: var(--space-2);
  padding: var(--space-3) var(--space-4);
}
.note {
  align-items: flex-start;
  overflow-wrap: anywhere;
}
.note svg {
  margin-top: 1px;
  color: var(--warning);
}
</style>
