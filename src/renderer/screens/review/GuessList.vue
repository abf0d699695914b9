<script setup lang="ts">
import { CheckCheck, ThumbsDown, ThumbsUp, WandSparkles } from '@lucide/vue';
import { computed } from 'vue';
import AppButton from '../../components/AppButton.vue';
import AwaitedJob from '../../components/AwaitedJob.vue';
import EmptyState from '../../components/EmptyState.vue';
import FaceGrid from '../../components/grid/FaceGrid.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import { useKeys } from '../../keys/keys.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useSelection } from '../../stores/selection.ts';
import { useCarrying } from './carrying.ts';
import { percent, useGuesses } from './guesses.ts';

// The unlabelled faces, each with the label that it looks most like.
const [navigation, selection, carrying, guesses] = [
  useNavigation(),
  useSelection(),
  useCarrying(),
  useGuesses(),
];
const hasNames = computed(() => guesses.list.id !== 'unknown');

const emptiness = computed(() => {
  if (guesses.search.result?.length === 0)
    return { title: 'Every face has a label', text: 'Faces that you add without one get a guess here.' };
  return guesses.list.id === 'sure' && guesses.lists[1]!.suggestions.length > 0
    ? { title: 'None is this sure', text: 'Lower the confidence, or go through “Less sure”.' }
    : { title: 'Nothing in this list', text: 'Faces that look like no label can be named in groups.' };
});

const acceptAll = () => guesses.answer('accept', guesses.ids, true);
const accept = () => guesses.answer('accept', selection.ids);
const refuse = () => guesses.answer('refuse', selection.ids);
useKeys({
  title: 'Guesses',
  bindings: [
    { keys: ['y'], title: 'Accept for the selected faces', run: accept },
    { keys: ['n'], title: 'Refuse for the selected faces', run: refuse },
    { keys: ['shift+y'], title: 'Accept the whole list', run: acceptAll },
  ],
});
</script>

<template>
  <ScreenLayout title="Best guesses">
    <template #tools>
      <label class="row quiet" title="The least confidence that counts as sure enough">
        Sure from
        <input v-model.number="guesses.leastConfidence" type="range" min="0.3" max="0.99" step="0.01" />
        <span class="numeric" aria-hidden="true">{{ percent(guesses.leastConfidence) }}</span>
      </label>
      <select v-model="guesses.listId" aria-label="Guesses to show">
        <option v-for="{ id, title, suggestions } in guesses.lists" :key="id" :value="id">
          {{ title }} ({{ suggestions.length.toLocaleString('en') }})
        </option>
      </select>
      <AppButton
        v-if="hasNames && guesses.ids.length > 0"
        look="primary"
        :icon="CheckCheck"
        @click="acceptAll"
      >
        Accept all {{ guesses.ids.length.toLocaleString('en') }}
      </AppButton>
    </template>

    <AwaitedJob v-if="!guesses.search.result" :work="guesses.search" />
    <FaceGrid
      v-else-if="guesses.ids.length > 0"
      :key="guesses.list.id"
      :ids="guesses.ids"
      :note="guesses.noteOn"
      @carry="carrying.pickUp"
    >
      <template v-if="hasNames" #actions>
        <AppButton look="quiet" :icon="ThumbsUp" shortcut="Y" @click="accept">Yes</AppButton>
        <AppButton look="quiet" :icon="ThumbsDown" shortcut="N" @click="refuse">No</AppButton>
      </template>
    </FaceGrid>
    <EmptyState v-else :icon="WandSparkles" v-bind="emptiness">
      <AppButton v-if="guesses.search.result.length > 0" @click="navigation.go('groups')"
        >Go to groups</AppButton
      >
    </EmptyState>
  </ScreenLayout>
</template>

<style scoped>
input {
  width: 84px;
}
select {
  max-width: 180px;
}
</style>
