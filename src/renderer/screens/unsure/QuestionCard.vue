<script setup lang="ts">
import { Check, X } from '@lucide/vue';
import { computed } from 'vue';
import type { Face } from '../../../shared/project.ts';
import { fileNameOf } from '../../../shared/text.ts';
import type { Questions, TidyAnswer } from '../../../shared/tidy.ts';
import FaceThumbnail from '../../components/FaceThumbnail.vue';
import { useProject } from '../../stores/project.ts';
import type { Answering } from './answering.ts';

const { card, answering } = defineProps<{
  card: Questions;
  answering: Answering;
  faces: Map<number, Face>;
}>();
const project = useProject();
const name = computed(() => project.labelName(card.labelId));
const answers = computed(() =>
  answering.answers.filter(({ id }) => card.faces.some((face) => face.id === id)),
);

function flip(answer: TidyAnswer): void {
  answering.moveTo(answering.answers.indexOf(answer));
  answering.mark(answer);
}
</script>

<template>
  <div class="card question" role="group" :aria-label="`Is this ${name}?`">
    <p class="clipped" aria-hidden="true">
      <span class="quiet">Is this</span> <strong>{{ name }}</strong><span class="quiet">?</span>
    </p>
    <div class="examples" aria-hidden="true" :title="`Faces of ${name}`">
      <FaceThumbnail v-for="id in card.examples.slice(0, 3)" :key="id" :face="faces.get(id)" />
    </div>
    <div
      v-for="answer in answers"
      :id="`unsure-${answer.id}`"
      :key="answer.id"
      class="candidate"
      role="option"
      :class="{ cursor: answer.id === answering.current?.id }"
      :aria-selected="answer.yes"
      :title="fileNameOf(faces.get(answer.id)?.source ?? '')"
      @click="flip(answer)"
    >
      <FaceThumbnail :face="faces.get(answer.id)" />
      <span class="row small answer"
        ><component :is="answer.yes ? Check : X" aria-hidden="true" />{{ answer.yes ? 'Yes' : 'No' }}</span
      >
    </div>
  </div>
</template>

<style scoped>
.question {
  position: relative;
  display: flex;
  flex: none;
  align-items: end;
  gap: var(--gap);
  height: var(--cardHeight);
  padding: calc(var(--padding) - 1px);
}
p {
  position: absolute;
  inset: 7px var(--padding) auto;
  font-size: var(--text-large);
}
.examples {
  display: grid;
  box-sizing: content-box;
  grid-template: 1fr 1fr / var(--tile) 1fr;
  gap: 3px;
  width: calc(var(--examples) - 1px);
  height: var(--tile);
  margin-right: calc(var(--divider) / 2 - var(--gap));
  padding-right: calc(var(--divider) / 2);
  border-right: 1px solid var(--line-strong);
}
.examples > :first-child {
  grid-row: span 2;
}
.candidate {
  --mark: var(--mark-rejected);
  position: relative;
  width: var(--tile);
  border-radius: var(--radius);
  cursor: pointer;
}
.candidate[aria-selected='true'] {
  --mark: var(--mark-confirmed);
}
.candidate::after {
  position: absolute;
  inset: 0;
  border: 2px solid var(--mark);
  border-radius: inherit;
  content: '';
}
.cursor {
  outline: 2px solid var(--text);
  outline-offset: 2px;
}
.answer {
  position: absolute;
  inset: auto auto 0 0;
  gap: 2px;
  padding: 0 6px 0 4px;
  border-radius: 0 var(--radius);
  background: var(--mark);
  color: var(--on-mark);
  font-weight: 600;
}
.answer svg {
  width: 12px;
  height: 12px;
  stroke-width: 3;
}
</style>
