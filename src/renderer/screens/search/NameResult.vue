<script setup lang="ts">
import { CircleCheck, TriangleAlert } from '@lucide/vue';
import { computed, shallowRef, watch } from 'vue';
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
const mostFacesShown = 14;

const title = computed(() => report.label ?? 'Without a label');
const labelId = computed(() => project.labels.find(({ name }) => name === report.label)?.id);
const hasTried = computed(() => report.added + report.duplicates + report.failed > 0);
const notes = computed(() => notesOn(report));

// Asked when this name gains faces, not on every change in the project: there may be hundreds of names.
const newestFaces = shallowRef<number[]>([]);
watch(
  [labelId, () => report.added - report.faceless],
  async ([id, count]) => {
    const limit = Math.min(count, mostFacesShown);
    newestFaces.value =
      id && limit > 0 ? await call('faces.ids', { filter: { labelId: id }, sort: 'newest', limit }) : [];
  },
  { immediate: true },
);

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
        >{{ gained(report) }} of
        {{ counted(report.wanted, report.goal === 'faces' ? 'face' : 'picture') }}</span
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
    <ProgressBar
      v-if="isCurrent"
      :label="title"
      :fraction="hasTried ? gained(report) / report.wanted : null"
    />
    <FaceStrip v-if="newestFaces.length > 0" :ids="newestFaces" :size="64" />
    <ChosenTag v-for="choice in report.tags" :key="choice.source" :choice="choice" :label="title" />
    <p v-if="form.chosenTags.has(title)" role="status">
      Press Search to look for <strong>{{ form.chosenTags.get(title) }}</strong>. The faces found so far stay
      until you reject them under Review.
    </p>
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
