<script setup lang="ts">
import { BrushCleaning, CircleCheck, SkipForward } from '@lucide/vue';
import { useElementSize, whenever } from '@vueuse/core';
import { computed, useTemplateRef } from 'vue';
import { counted } from '../../../shared/text.ts';
import AppButton from '../../components/AppButton.vue';
import EmptyState from '../../components/EmptyState.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import { useFaceDetails } from '../../composables/face-details.ts';
import { useFaceEdits } from '../../stores/face-edits.ts';
import { useNotices } from '../../stores/notices.ts';
import { useProject } from '../../stores/project.ts';
import { useAnswerKeys } from './answer-keys.ts';
import { useAnswering } from './answering.ts';
import QuestionCard from './QuestionCard.vue';

const [project, edits, notices] = [useProject(), useFaceEdits(), useNotices()];
const { width, height } = useElementSize(useTemplateRef('room'));
const answering = useAnswering(() => ({ width: width.value, height: height.value }));
useAnswerKeys(answering);

const faces = useFaceDetails(() => [
  ...answering.lines.flat().flatMap(({ examples }) => examples),
  ...answering.answers.map(({ id }) => id),
]);
const hasQuestions = computed(() => answering.answers.length > 0);
const subtitle = computed(() => {
  if (!hasQuestions.value) return answering.news;
  const help = 'Each shows a guess. Click the wrong ones, or press Y or N for each.';
  return `${answering.answers.length} of ${counted(project.summary?.tidy.unsure ?? 0, 'face')} · ${answering.news || help}`;
});
const sizes = computed(() =>
  Object.entries(answering.screen.measures).map(([name, pixels]) => ({ [`--${name}`]: `${pixels}px` })),
);

// Enter must reach the questions, not the button that led here, and no message may cover a face.
whenever(useTemplateRef('list'), (list) => {
  list.focus();
  notices.dismissNews();
});
</script>

<template>
  <ScreenLayout title="Unsure" :subtitle="subtitle">
    <template v-if="hasQuestions" #tools>
      <AppButton look="quiet" shortcut="S" @click="answering.skip">Skip</AppButton>
      <AppButton look="primary" shortcut="Enter" :disabled="answering.isSending" @click="answering.send"
        >These are right</AppButton
      >
    </template>
    <p class="visually-hidden" role="status">{{ answering.news }}</p>
    <div ref="room" class="room" :style="sizes">
      <div
        v-if="hasQuestions"
        ref="list"
        class="lines"
        role="listbox"
        tabindex="0"
        aria-label="Unsure faces"
        aria-multiselectable="true"
        :aria-busy="answering.isSending"
        :aria-activedescendant="`unsure-${answering.current?.id}`"
      >
        <div v-for="(cards, line) in answering.lines" :key="line" class="line">
          <QuestionCard
            v-for="card in cards"
            :key="card.labelId"
            :card="card"
            :answering="answering"
            :faces="faces"
          />
        </div>
      </div>
      <EmptyState
        v-else-if="answering.queue?.length"
        :icon="SkipForward"
        title="Only skipped faces are left"
        text="They stay out of the export until they are answered."
      >
        <AppButton @click="answering.skipped.clear()">Ask again</AppButton>
      </EmptyState>
      <EmptyState
        v-else-if="answering.queue && project.summary?.tidy.untidied"
        :icon="BrushCleaning"
        title="No questions yet"
        text="Tidy deals with the plain cases, and brings the rest here for you to answer."
      >
        <AppButton look="primary" @click="edits.tidy">Tidy now</AppButton>
      </EmptyState>
      <EmptyState
        v-else-if="answering.queue"
        :icon="CircleCheck"
        title="Nothing is in doubt"
        text="The button at the top right leads to the next step."
      />
    </div>
  </ScreenLayout>
</template>

<style scoped>
.room {
  display: flex;
  flex: 1;
  min-height: 0;
  overflow: hidden;
  padding: 0 var(--space-4) var(--space-2);
}
.lines {
  display: grid;
  align-content: start;
  gap: var(--cardGap);
  outline: 0;
  user-select: none;
}
.lines[aria-busy='true'] {
  opacity: 0.5;
}
.line {
  display: flex;
  gap: var(--cardGap);
}
</style>
