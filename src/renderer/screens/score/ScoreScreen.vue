<script setup lang="ts">
import { computed, ref } from 'vue';
import ChoiceBar from '../../components/ChoiceBar.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import { useLiveCall } from '../../composables/live-query.ts';
import { useRemembered } from '../../stores/preferences.ts';
import FaceScores from './FaceScores.vue';
import PairsScores from './PairsScores.vue';
import SequenceScores from './SequenceScores.vue';

const views = [
  { value: 'faces', title: 'Faces' },
  { value: 'sequence', title: 'Sequences' },
  { value: 'video', title: 'Videos' },
  { value: 'pairs', title: 'Pairs file' },
] as const;

const view = useRemembered<(typeof views)[number]['value']>('score-view', 'faces');
const status = useLiveCall('teach.status', undefined, { followJobs: false });
const wanted = ref('');

const choices = computed(() => {
  if (!status.value) return [];
  const { source, sources, inUse } = status.value;
  // Only the embedder can give vectors to pictures from outside the project.
  const usable = view.value === 'pairs' ? sources.slice(0, 1) : sources;
  return inUse && usable.includes(source) ? [...usable, 'taught'] : usable;
});
const vectors = computed({
  get: () =>
    [wanted.value, status.value?.source, choices.value[0]].find(
      (name) => name && choices.value.includes(name),
    ),
  set: (name) => (wanted.value = name ?? ''),
});
</script>

<template>
  <ScreenLayout title="Score" subtitle="How well the labels can be told apart" page>
    <template #tools>
      <select v-if="choices.length > 1" v-model="vectors" aria-label="Vectors to score">
        <option v-for="name in choices" :key="name" :value="name">
          {{ name === 'taught' ? 'Taught projection' : name }}
        </option>
      </select>
      <ChoiceBar v-model="view" label="What to score" :choices="views" />
    </template>
    <div v-if="vectors" :key="`${view} ${vectors}`" class="stack scores">
      <FaceScores v-if="view === 'faces'" :vectors="vectors" />
      <PairsScores v-else-if="view === 'pairs'" :vectors="vectors" />
      <SequenceScores v-else :vectors="vectors" :by="view" />
    </div>
  </ScreenLayout>
</template>

<style scoped>
.scores {
  min-height: 100%;
}
select {
  max-width: 200px;
}
</style>
