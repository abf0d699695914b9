<script setup lang="ts">
import { Download, Play, Tags } from '@lucide/vue';
import { computed } from 'vue';
import { call } from '../../api/client.ts';
import { useLiveQuery } from '../../composables/live-query.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useProject } from '../../stores/project.ts';
import { useSelection } from '../../stores/selection.ts';
import { useWords } from '../../stores/words.ts';
import AppButton from '../AppButton.vue';
import { useTagCounts } from './tag-counts.ts';

// The tags of the faces on show, as filters, and whatever a search still needs.
const { labelId } = defineProps<{ labelId?: number }>();
const [words, jobs, project, selection] = [useWords(), useJobs(), useProject(), useSelection()];
const counts = useTagCounts(() => words.found);
const chips = computed(() => {
  const others = counts.value?.tags.slice(0, 200).filter(({ tag }) => !words.tags.includes(tag)) ?? [];
  return [...words.tags.map((tag) => ({ tag, faces: 0 })), ...others];
});
const gaps = useLiveQuery(
  () => labelId,
  async (id) => (id === undefined ? '' : (await call('tags.coverage', { labelId: id })).gaps.join(', ')),
);

async function keepAsTag(): Promise<void> {
  const { tag } = await call('tags.lookFor', { tag: words.words, examples: selection.ids });
  words.typed = '';
  words.tags = [tag];
  project.announceEdit(`Added the tag ${tag}`);
}
</script>

<template>
  <div v-if="words.typed && words.status && !words.canFind" class="row strip" role="status">
    <span class="quiet">Finding by description needs SigLIP, a model that runs on this computer.</span>
    <AppButton
      :icon="Download"
      :disabled="!!jobs.activeOfKind('add-model')"
      @click="call('models.addFromCatalogue', { id: 'siglip' })"
      >Download 813 MB from Hugging Face</AppButton
    >
  </div>
  <div v-else-if="words.status?.hasTags || words.status?.roles.length || words.isSearching" class="row strip">
    <div class="row grow chips" role="group" aria-label="Tags">
      <button
        v-for="{ tag, faces } in chips"
        :key="tag"
        type="button"
        class="small"
        :aria-pressed="words.tags.includes(tag)"
        @click="words.toggle(tag)"
      >
        {{ tag }} <span v-if="faces && counts?.isExact" class="quiet numeric">{{ faces }}</span>
      </button>
    </div>
    <span v-if="jobs.activeOfKind('describe')" class="quiet small">Some faces are not described yet</span>
    <AppButton v-else-if="words.status?.isStopped" look="quiet" :icon="Play" @click="call('words.resume')"
      >Describe the other faces</AppButton
    >
    <span v-else-if="gaps" class="quiet small">Seen so far: {{ gaps }}</span>
    <AppButton
      v-if="words.words"
      look="quiet"
      :icon="Tags"
      title="Select the last face that fits first, to say how far the tag reaches"
      @click="keepAsTag"
      >Keep as a tag</AppButton
    >
  </div>
</template>

<style scoped>
.strip {
  flex: none;
  height: 36px;
  padding-inline: var(--space-4);
  white-space: nowrap;
}
.chips {
  gap: var(--space-1);
  height: 100%;
  overflow-x: auto;
  scrollbar-width: thin;
}
.chips button {
  padding: 2px var(--space-2);
  border: 1px solid var(--line);
  border-radius: var(--radius-large);
  background: var(--panel);
  cursor: pointer;
}
.chips button[aria-pressed='true'] {
  border-color: var(--accent-text);
  background: var(--accent-soft);
  color: var(--accent-text);
}
</style>
