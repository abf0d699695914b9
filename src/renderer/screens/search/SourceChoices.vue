<script setup lang="ts">
import { computed } from 'vue';
import { serviceTitles, sourceIds, tagSourceIds, type SourceId } from '../../../shared/collect.ts';
import CheckField from '../../components/CheckField.vue';
import FormField from '../../components/FormField.vue';
import { isAvailable, useSearchForm } from './form.ts';
import TagFinder from './TagFinder.vue';

const form = useSearchForm();
const hadContact = form.contact !== '';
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
      @update:model-value="
        form.sources = $event ? [...form.sources, id] : form.sources.filter((other) => other !== id)
      "
    />
    <TagFinder
      v-if="tagSource"
      class="wide"
      :source="tagSource"
      @pick="form.addNames([{ label: $event.name }])"
    />
    <FormField
      v-if="hadContact || form.sources.includes('commons')"
      class="wide"
      label="Your email address or site"
      hint="Wikimedia asks who is searching, and answers faster if you say. Every site that is asked sees it."
    >
      <input v-model.trim="form.contact" maxlength="200" autocomplete="email" />
    </FormField>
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
