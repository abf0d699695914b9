<script setup lang="ts">
import { computed } from 'vue';
import { serviceTitles, sourceIds, tagSourceIds, type SourceId } from '../../../shared/collect.ts';
import CheckField from '../../components/CheckField.vue';
import ContactField from './ContactField.vue';
import { isAvailable, useSearchForm } from './form.ts';
import TagFinder from './TagFinder.vue';

const form = useSearchForm();
const tagSource = computed(() => tagSourceIds.find((id) => form.sources.includes(id)));
const hints: Record<SourceId, string> = {
  bing: 'Anyone',
  google: isAvailable('google') ? 'Opens a window' : 'Needs the desktop app',
  danbooru: 'Anime, by tag',
  safebooru: 'Anime, by tag',
  commons: 'Free; no safe search',
  openverse: 'Free licences',
};
</script>

<template>
  <fieldset>
    <legend>Sources</legend>
    <CheckField
      v-for="id in sourceIds"
      :key="id"
      :label="serviceTitles[id]"
      :hint="hints[id]"
      :disabled="!isAvailable(id)"
      :model-value="form.sources.includes(id)"
      @update:model-value="form.chooseSource(id, $event)"
    />
    <TagFinder
      v-if="tagSource && form.mode === 'names'"
      :key="tagSource"
      class="wide"
      :source="tagSource"
      @pick="form.addNames([{ label: $event.name }])"
    />
    <ContactField v-if="form.sources.includes('commons')" class="wide" />
  </fieldset>
</template>

<style scoped>
fieldset {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: var(--space-1) var(--space-2);
  margin: 0;
  padding: 0;
  border: 0;
}
.wide {
  grid-column: 1 / -1;
  margin-top: var(--space-1);
}
legend {
  padding: 0 0 var(--space-1);
  font-weight: 500;
}
</style>
