<script setup lang="ts">
import { computed } from 'vue';
import type { Separation } from '../../shared/tidy.ts';
import { call } from '../api/client.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useProject } from '../stores/project.ts';

const { separation } = defineProps<{ separation: Separation }>();
const [project, navigation] = [useProject(), useNavigation()];
const pair = computed(() => separation.confused?.map(project.labelName).join(' and '));

async function compare(labelIds: number[], title: string): Promise<void> {
  const lists = await Promise.all(
    labelIds.map((labelId) => call('faces.byLikeness', { filter: { labelId } })),
  );
  // The least typical faces of the two meet in the middle.
  navigation.reviewFaces(title, [...lists[0]!, ...lists[1]!.reverse()]);
}
</script>

<template>
  <section class="card" aria-label="How well the labels can be told apart">
    <p class="quiet small">How well the labels are told apart</p>
    <p>
      <strong class="numeric">{{ Math.floor(100 * separation.share) }}%</strong>
      <span class="quiet"> fit their own label best</span>
    </p>
    <button
      v-if="separation.confused && pair"
      type="button"
      class="clipped"
      :title="pair"
      @click="compare(separation.confused, pair)"
    >
      <span class="quiet">Confused: </span>{{ pair }}
    </button>
    <p v-else class="quiet">No two are often confused.</p>
  </section>
</template>

<style scoped>
section {
  display: grid;
  flex: none;
  align-content: center;
  width: 290px;
}
strong {
  font-size: var(--text-title);
}
button {
  color: var(--accent-text);
}
button:hover {
  text-decoration: underline;
}
</style>
