<script setup lang="ts">
import { ImagePlus } from '@lucide/vue';
import { useDropZone } from '@vueuse/core';
import { computed, useTemplateRef } from 'vue';
import type { LabelCount } from '../../shared/project.ts';
import { counted, fileNameOf } from '../../shared/text.ts';
import { reasonInfo, tidyReasons, type LabelOverview } from '../../shared/tidy.ts';
import AppButton from '../components/AppButton.vue';
import FaceThumbnail from '../components/FaceThumbnail.vue';
import IconButton from '../components/IconButton.vue';
import { useFaceDetails } from '../composables/face-details.ts';
import { useLiveCall } from '../composables/live-query.ts';
import { useAdding } from '../stores/adding.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useProject } from '../stores/project.ts';
import { useNextStep } from './next-step.ts';
import { isThin } from './steps.ts';

// `standing` comes later than the label, and not at all while faces are arriving.
const { label, standing, confusedWith } = defineProps<{
  label: LabelCount;
  standing?: LabelOverview;
  confusedWith?: string | null;
}>();
const [project, navigation, adding, next] = [useProject(), useNavigation(), useAdding(), useNextStep()];

const firstIds = useLiveCall('faces.ids', () => ({ filter: { labelId: label.id }, limit: 1 }));
const shownIds = computed(() =>
  standing?.bestFaceIds.length ? standing.bestFaceIds : (firstIds.value ?? []),
);
const faces = useFaceDetails(() => shownIds.value);

const isShort = computed(() => label.clean < project.target);
const trouble = computed(() =>
  [
    standing?.isMixed && 'two people?',
    standing?.untidied && `${standing.untidied} unchecked`,
    standing?.unsure && `${standing.unsure} unsure`,
    isShort.value && `needs ${project.target - label.clean}`,
    confusedWith && `looks like ${confusedWith}`,
    ...(standing?.gaps ?? []),
  ]
    .filter(Boolean)
    .join(', '),
);
const mood = computed(() => {
  if (isThin(label.clean, project.target) || standing?.isMixed) return 'thin';
  return trouble.value || !standing ? undefined : 'ready';
});
const removed = computed(() =>
  tidyReasons.flatMap((reason) =>
    standing?.removed[reason] ? `${reasonInfo[reason].title}: ${standing.removed[reason]}` : [],
  ),
);
const seenIn = computed(() =>
  standing?.episodes.map(({ video }) => fileNameOf(video).replace(/\.\w+$/, '')).join(', '),
);

const asReference = computed(() => ({ label: label.name, reference: true }));
const { isOverDropZone } = useDropZone(useTemplateRef('card'), (_, { dataTransfer }) => {
  if (dataTransfer) void adding.receive(dataTransfer, asReference.value);
});
</script>

<template>
  <div ref="card" class="card" :class="[mood, { receptive: isOverDropZone }]" data-own-drop="files">
    <button
      type="button"
      class="open"
      :title="[label.name, trouble, ...(removed.length > 0 ? ['Tidy took out', ...removed] : [])].join('\n')"
      @click="navigation.review({ list: 'label', labelId: label.id })"
    >
      <span class="faces" :class="{ several: shownIds.length > 3 }">
        <FaceThumbnail
          v-for="at in shownIds.length > 3 ? 4 : 1"
          :key="at"
          :face="faces.get(shownIds[at - 1] ?? 0)"
        />
      </span>
      <span class="words">
        <strong class="clipped">{{ label.name }}</strong>
        <span class="numeric small count">{{ label.clean.toLocaleString('en') }} / {{ project.target }}</span>
        <span class="meter"
          ><span :style="{ width: `${Math.min(100, (100 * label.clean) / project.target)}%` }"
        /></span>
        <span class="clipped small state">{{
          isOverDropZone ? 'Drop as a reference' : trouble || (standing ? 'ready' : '…')
        }}</span>
      </span>
    </button>
    <div v-if="isShort && seenIn" class="closer">
      <p class="quiet small clipped" :title="seenIn">Seen in {{ seenIn }}</p>
      <AppButton :disabled="next.isWaiting" @click="next.lookCloser([label.id])">Look closer</AppButton>
    </div>
    <IconButton
      class="refer"
      :icon="ImagePlus"
      :title="`Add a reference picture of ${label.name}${label.references ? `, who has ${counted(label.references, 'reference')}` : ''}`"
      @click="adding.choose('files', asReference)"
    />
  </div>
</template>

<style scoped>
.card {
  --mood: var(--text-quiet);
  position: relative;
  overflow: hidden;
  padding: 0;
}
.card:hover,
.receptive {
  border-color: var(--accent);
}
.receptive {
  outline: 2px solid var(--accent);
}
.thin {
  --mood: var(--warning);
}
.ready {
  --mood: var(--good);
}
.open,
.words,
.closer {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  width: 100%;
  outline-offset: -2px;
}
.faces {
  display: grid;
  gap: 1px;
}
.several {
  grid-template-columns: 1fr 1fr;
}
.card .faces > * {
  border-radius: 0;
}
.faces :deep(img) {
  object-fit: cover;
}
.meter {
  display: flex;
  height: 3px;
  margin: 3px 0;
  overflow: hidden;
  border-radius: 2px;
  background: var(--line);
}
.meter span {
  background: var(--mood);
}
.words {
  position: relative;
  padding: 6px var(--space-2);
}
.count {
  position: absolute;
  inset: auto 0 100% auto;
  padding: 1px 6px;
  border-radius: var(--radius) 0 0;
  background: var(--panel);
}
.state {
  color: var(--mood);
}
.closer {
  gap: var(--space-1);
  padding: 0 var(--space-2) var(--space-2);
}
.card .refer {
  position: absolute;
  inset: var(--space-1) var(--space-1) auto auto;
  background: var(--panel);
  opacity: 0;
}
.card:hover .refer,
.card .refer:focus-visible {
  opacity: 1;
}
</style>
